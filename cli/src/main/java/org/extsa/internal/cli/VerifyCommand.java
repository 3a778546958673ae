package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.Verdict;
import org.extsa.Verifier;
import org.extsa.internal.search.IndexFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code extsa verify}. */
@Command(
    description = {
      "Proves a text's suffix array, whoever wrote it, and checks its other files.",
      QueryCommand.SHARDS
    },
    footer = "  extsa verify huge.txt --sa huge.sa5 --mem 2g")
final class VerifyCommand extends Subcommand {
  @Mixin IndexedTextOptions files;

  @Option(names = "--json", description = "Prints the verdict as a JSON object.")
  boolean json;

  @Mixin CommonOptions common;

  @Override
  void run() throws IOException {
    Options options = common.toOptions().build();
    boolean usual = files.chosenArray == null;
    if (!usual && main.storage.isFolder(files.text)) {
      throw usage("a folder of shards takes no --sa");
    }
    boolean proves =
        !usual
            || (!main.storage.isFolder(files.text)
                && IndexFiles.usualIndex(main.storage, files.text).equals(files.array()));
    StatsFile stats = common.openStats(List.of(files.text, files.array()));
    Verdict verdict =
        files.use(
            common.symbols,
            () ->
                usual
                    ? new Verifier(options).verify(files.text)
                    : new Verifier(options).verify(files.text, files.array()));
    stats.write(List.of(verdict.report()));
    try (Results out = new Results(main.terminal, SymbolType.U8, json)) {
      if (json) {
        out.add("valid", verdict.isValid()).add("n", verdict.report().length());
        out.addOrNull("file", verdict.file().map(Path::toString));
        out.addOrNull("fault", verdict.fault());
        out.addOrNull("rank", verdict.rank().stream().boxed().findAny()).end();
      } else if (verdict.isValid()) {
        out.line(
            Terminal.safe(
                proves
                    ? files.array() + " is the suffix array of " + files.text
                    : "all files of " + files.text + " are whole"));
      }
    }
    if (!verdict.isValid()) {
      String fault = verdict.fault().orElseThrow();
      Path file = verdict.file().orElseThrow();
      boolean disproved = proves && file.equals(files.array());
      fail(file + (disproved ? " fails as the suffix array of " + files.text : "") + ": " + fault);
    }
  }
}
