package org.extsa.internal.spark.submit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.extsa.SymbolType;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.gateway.RemovalOptions;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.spark.HadoopStore;
import org.extsa.internal.spark.dedup.DocumentColumns;
import org.extsa.internal.spark.dedup.Rules;
import org.extsa.spark.SparkDeduplicator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Cleans folders of Parquet, with the options of the command line. */
@Command(
    name = "extsa-spark",
    sortOptions = false,
    description =
        "Removes repeated passages, or what a test set shares, from Parquet files on Spark.")
public final class ParquetCommand {
  private static final int WRONG_USAGE = 2;

  private enum Task {
    DEDUP,
    OVERLAP
  }

  @Parameters(index = "0", paramLabel = "COMMAND", description = "dedup or overlap.")
  Task task;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Files or folders, as Hadoop paths.")
  List<String> inputs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "A new folder for the rows that are left.")
  @Nullable String output;

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "A column or a path. May be repeated. Default: text.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = "--against",
      arity = "1..*",
      paramLabel = "OTHER",
      description = "The test set of an overlap.")
  List<String> against = new ArrayList<>();

  @Option(
      names = "--coverage",
      paramLabel = "FOLDER",
      description = "A new folder for the test set, with how much of each row was found.")
  @Nullable String coverage;

  @Mixin RemovalOptions options;

  @Mixin RemovalOptions.OfDedup copies;

  @Mixin RemovalOptions.OfOverlap tests;

  @Option(names = "--symbols", paramLabel = "TYPE", description = "u8, u16 or u32. Default: u8.")
  SymbolType symbols = SymbolType.U8;

  @Option(
      names = "--task-memory",
      paramLabel = "SIZE",
      description = "Each task's working memory. Default: 256m.")
  String memory = "256m";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private ParquetCommand() {}

  /** Returns the exit status. */
  public static int run(String... arguments) {
    ParquetCommand command = new ParquetCommand();
    CommandLine line =
        new CommandLine(command).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    Removal removal;
    SparkDeduplicator deduplicator;
    try {
      line.parseArgs(arguments);
      if (command.help) {
        line.usage(line.getOut());
        return 0;
      }
      removal = command.removal();
      deduplicator = command.deduplicator();
    } catch (CommandLine.ParameterException | IllegalArgumentException e) {
      line.getErr().println("extsa: " + e.getMessage() + "; see --help");
      return WRONG_USAGE;
    }
    boolean borrowed = SparkSession.getActiveSession().isDefined();
    SparkSession spark =
        SparkSession.builder()
            .config("spark.sql.datetime.java8API.enabled", true)
            .config("spark.sql.legacy.parquet.nanosAsLong", true)
            .getOrCreate();
    try {
      command.clean(spark, deduplicator, removal, line.getErr());
    } catch (IOException e) {
      // A cluster manager learns of a failure only if the main class throws.
      throw new UncheckedIOException("extsa: " + e.getMessage(), e);
    } finally {
      if (!borrowed) {
        spark.stop();
      }
    }
    return 0;
  }

  private Removal removal() {
    boolean overlap = task == Task.OVERLAP;
    if (overlap
        ? against.isEmpty() || copies.keep != null
        : !against.isEmpty() || !tests.fields.isEmpty() || coverage != null) {
      throw new IllegalArgumentException(
          "overlap needs --against, and takes --against-field and --coverage; dedup takes --keep");
    } else if (output == null && coverage == null) {
      throw new IllegalArgumentException(overlap ? "give -o or --coverage" : "give -o");
    }
    Removal removal = copies.addTo(options.toRemoval()).withShortDocuments(tests.shortDocuments);
    Rules.check(removal, overlap);
    return removal;
  }

  private SparkDeduplicator deduplicator() {
    SparkDeduplicator made =
        new SparkDeduplicator().withSymbols(symbols).withMemory(Sizes.parse(memory));
    made = fields.isEmpty() ? made : made.withColumns(fields);
    return tests.fields.isEmpty() ? made : made.withAgainstColumns(tests.fields);
  }

  private void clean(
      SparkSession spark, SparkDeduplicator deduplicator, Removal removal, PrintWriter messages)
      throws IOException {
    for (String folder : Arrays.asList(output, coverage)) {
      if (folder != null) {
        ParquetFiles.requireNew(HadoopStore.configurationOf(spark).value(), folder);
      }
    }
    Rules rules = Rules.of(removal, task == Task.OVERLAP, copies.keep(), symbols, 1, Long.SIZE);
    List<String> own = fields.isEmpty() ? List.of("text") : fields;
    ParquetDataset documents =
        ParquetDataset.read(
            spark, inputs, schema -> DocumentColumns.of(schema, own, rules), output != null);
    if (task == Task.DEDUP) {
      documents.write(
          deduplicator.dedup(documents.rows(), copies.keep(), removal), requireNonNull(output));
      return;
    }
    List<String> theirs = tests.fields.isEmpty() ? own : tests.fields;
    ParquetDataset others =
        ParquetDataset.read(
            spark, against, schema -> DocumentColumns.of(schema, theirs, rules), coverage != null);
    SparkDeduplicator.Overlap overlap =
        deduplicator.overlap(documents.rows(), others.rows(), removal);
    if (output != null) {
      documents.write(overlap.rows(), output);
    }
    if (coverage != null) {
      others.write(overlap.coverage(), coverage);
    }
    long notSearched = overlap.coverage().where("NOT extsa_searched").count();
    if (notSearched > 0) {
      messages.println(
          "extsa: "
              + notSearched
              + " of the --against rows have a document that is too short, and so not searched; see --short-documents");
    }
  }
}
