package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.codegen.docgen.manpage.ManPageGenerator;

/**
 * Writes the shell completion and the man pages' sources into a folder, for {@code mvn package}.
 */
public final class ReleaseFiles {
  private ReleaseFiles() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    CommandLine model = Main.model();
    Files.writeString(folder.resolve("extsa.bash"), AutoComplete.bash("extsa", model));
    model.getSubcommands().values().forEach(command -> asListing(command.getCommandSpec()));
    asListing(model.getCommandSpec());
    if (ManPageGenerator.generateManPage(
            folder.resolve("adoc").toFile(), null, new boolean[0], true, model.getCommandSpec())
        != 0) {
      throw new IOException("picocli could not write the man pages");
    }
  }

  /** Gives the example a section of its own, in which AsciiDoc leaves quotes and stars alone. */
  private static void asListing(CommandLine.Model.CommandSpec command) {
    command.usageMessage().footerHeading("Example");
  }
}
