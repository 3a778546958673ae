package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;

/** The entry point, and the root command, which hands the others the process's means. */
@Command(
    name = "extsa",
    description = "Sorts the suffixes of a text far larger than RAM, and puts the result to use.",
    versionProvider = Version.class,
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "",
    footerHeading = Subcommand.EXAMPLE,
    footer = "  extsa build huge.txt --mem 2g")
public final class Main {
  /** The heading that each group of commands has in the help, by its first command. */
  private static final Map<String, String> GROUPS =
      Map.of(
          "build",
          "Sorting",
          "count",
          "Searching",
          "lcp",
          "Derived files and repeats",
          "pack",
          "Datasets");

  final Terminal terminal;
  final Interruption interruption;
  final Storage storage = DiskStorage.INSTANCE;

  /** The nanoseconds that time limits are held against. */
  final LongSupplier clock;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Shows the version.")
  boolean version;

  Main(Terminal terminal, Interruption interruption, LongSupplier clock) {
    this.terminal = terminal;
    this.interruption = interruption;
    this.clock = clock;
  }

  public static void main(String[] arguments) {
    Interruption interruption = Interruption.onSignals();
    int status;
    try {
      status = new Main(Terminal.ofProcess(), interruption, System::nanoTime).run(arguments);
    } finally {
      interruption.finished();
    }
    System.exit(status);
  }

  /** Runs a command line and returns the exit status. */
  int run(String... arguments) {
    CommandLine line = commandLine(arguments.length == 0 ? "" : arguments[0]);
    line.setOut(terminal.out()).setErr(terminal.err());
    line.setParameterExceptionHandler((wrong, ignored) -> Errors.usage(terminal, wrong));
    line.setExecutionExceptionHandler(
        (failure, command, parsed) -> Errors.failure(terminal, failure));
    if (arguments.length == 0) {
      line.usage(terminal.err());
      return Errors.USAGE;
    }
    if (!survivesCodePage(
        System.getenv("EXTSA_ARGUMENTS"), System.getProperty("sun.jnu.encoding"))) {
      terminal.message("the system's code page has changed a character of the arguments");
      terminal.message("give a pattern with --hex or --patterns, and a file by its folder");
      return Errors.USAGE;
    }
    int status = 0;
    try {
      status = line.execute(arguments);
      terminal.flush();
      return status;
    } catch (IOException | OutOfMemoryError e) {
      return Math.max(status, Errors.failure(terminal, e));
    } finally {
      terminal.err().flush();
    }
  }

  /**
   * On Windows, a character that the code page lacks arrives as another. The launcher notes them.
   */
  private static boolean survivesCodePage(@Nullable String typed, @Nullable String codePage) {
    return typed == null
        || codePage == null
        || Charset.forName(codePage).newEncoder().canEncode(typed);
  }

  /** Returns all commands, to be described and not run. */
  static CommandLine model() {
    return new Main(Terminal.ofProcess(), new Interruption(), System::nanoTime).commandLine("");
  }

  /** Modelling a command takes picocli tens of milliseconds, so only the one asked for is added. */
  CommandLine commandLine(String first) {
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    commands.put("build", BuildCommand::new);
    commands.put("verify", VerifyCommand::new);
    commands.put("info", InfoCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("count", CountCommand::new);
    commands.put("locate", LocateCommand::new);
    commands.put("next", NextCommand::new);
    commands.put("matches", MatchesCommand::new);
    commands.put("show", PrintCommand.Show::new);
    commands.put("extract", PrintCommand.Extract::new);
    commands.put("lcp", DeriveCommand.Lcp::new);
    commands.put("isa", DeriveCommand.Isa::new);
    commands.put("bwt", TransformCommand.Bwt::new);
    commands.put("unbwt", UnbwtCommand::new);
    commands.put("fm", TransformCommand.Fm::new);
    commands.put("repeats", RepeatsCommand::new);
    commands.put("common", CommonCommand::new);
    commands.put("pack", PackCommand::new);
    commands.put("index", IndexCommand::new);
    commands.put("dedup", DedupCommand::new);
    commands.put("overlap", OverlapCommand::new);
    CommandLine line = new CommandLine(this);
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Main::listInGroups);
    commands.forEach(
        (name, factory) -> {
          if (name.equals(first) || !commands.containsKey(first)) {
            line.addSubcommand(name, specOf(factory.get()));
          }
        });
    // A name that starts with @ is a name, not a file of arguments.
    return line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static CommandSpec specOf(Subcommand command) {
    CommandSpec spec = CommandSpec.forAnnotatedObject(command);
    command.optionsLeftOut().forEach(name -> spec.remove(spec.findOption(name)));
    return spec;
  }

  private static String listInGroups(CommandLine.Help help) {
    String list = help.commandList();
    for (Map.Entry<String, String> group : GROUPS.entrySet()) {
      list =
          list.replaceFirst(
              "(?m)^  (\\e\\[\\d+m)?" + group.getKey() + "\\b",
              "%n%s:%n$0".formatted(group.getValue()));
    }
    return list;
  }
}
