package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.gateway.RemovalOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands that cut passages out of documents. */
abstract class CutCommand extends Subcommand {
  private static final int PREVIEW_SYMBOLS = 60;

  @Mixin DocumentOptions input;

  @Option(
      names = "--paired",
      description =
          "The inputs are mates, two by two, or one file that has them in turns. A pair stays or goes together.")
  boolean paired;

  @Mixin RemovalOptions options;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "A file, compressed as its extension says, or a FOLDER/ that mirrors the inputs."
              + " Default: only report.")
  @Nullable String output;

  @Option(
      names = "--ranges",
      paramLabel = "FILE",
      description = "Lists the cuts as positions in the packed inputs.")
  @Nullable Path ranges;

  @Option(
      names = "--matches",
      paramLabel = "FILE",
      description = "Lists, as JSON Lines, each covered range and a copy of its first window.")
  @Nullable Path matches;

  @Option(names = "--json", description = "Prints JSON objects, one a line.")
  boolean json;

  @Mixin CommonOptions common;

  /** Adds the options that only this command has. */
  abstract Removal complete(Removal removal);

  /** Runs the operation, and prints its results. */
  abstract Summary cut(Deduplicator deduplicator, Documents documents, Removal removal)
      throws IOException;

  /** Ends the JSON summary with what only this command has. */
  void addOwn(Summary summary, Results out) throws IOException {}

  /** Returns the files and folders that are read beside the inputs. */
  List<Path> otherInputs() {
    return List.of();
  }

  @Override
  void run() throws IOException {
    if (paired && input.skipBad) {
      throw usage("--paired goes without --skip-bad, since a skipped read would lose its mate");
    }
    Documents documents = paired ? input.toDocuments().asMates() : input.toDocuments();
    Removal removal = removal(documents.paths());
    List<Path> files = new ArrayList<>(documents.paths());
    files.addAll(otherInputs());
    removal.output().ifPresent(files::add);
    removal.ranges().ifPresent(files::add);
    removal.matches().ifPresent(files::add);
    StatsFile stats = common.openStats(files);
    Summary summary =
        input.read(() -> cut(new Deduplicator(common.toOptions().build()), documents, removal));
    stats.write(List.of(summary.report()));
    if (!json && !common.quiet) {
      FormatReport.tell(summary, main.terminal);
    }
    common.summarize(output == null ? "done" : output + ": written", summary.report());
  }

  private Removal removal(List<Path> inputs) throws IOException {
    Removal removal;
    try {
      removal = complete(options.toRemoval());
    } catch (IllegalArgumentException e) {
      throw usage(String.valueOf(e.getMessage()));
    }
    removal = matches == null ? removal : removal.withMatches(matches);
    removal = ranges == null ? removal : removal.withRanges(ranges);
    if (output == null) {
      return removal;
    } else if (output.isEmpty() || output.equals("-")) {
      throw usage("-o needs the name of a file or a folder");
    }
    Path path = Path.of(output);
    boolean many = inputs.size() > 1 || main.storage.isFolder(inputs.get(0));
    boolean bare = !String.valueOf(path.getFileName()).contains(".") && !main.storage.exists(path);
    boolean folder =
        output.endsWith("/")
            || output.endsWith(path.getFileSystem().getSeparator())
            || main.storage.isFolder(path)
            || (many && bare);
    return folder ? removal.toFolder(path) : removal.toFile(path);
  }

  static Map<String, Long> figures(Summary summary) {
    Map<String, Long> figures = new LinkedHashMap<>();
    figures.put("documents in", summary.documentsIn());
    figures.put("documents out", summary.documentsOut());
    figures.put("dropped", summary.documentsIn() - summary.documentsOut());
    figures.put("skipped", summary.skipped());
    figures.put("bytes in", summary.bytesIn());
    figures.put("bytes out", summary.bytesOut());
    return figures;
  }

  void print(Summary summary) throws IOException {
    try (Results out = new Results(main.terminal, summary.symbols(), json)) {
      for (Map.Entry<String, Long> figure : figures(summary).entrySet()) {
        out.addFigure(figure.getKey(), figure.getValue());
      }
      if (json) {
        out.startList("passages");
      } else if (!summary.passages().isEmpty()) {
        out.line("most repeated (copies, first position, start):");
      }
      for (Passage passage : summary.passages()) {
        byte[] shown = Excerpts.head(passage.start(), PREVIEW_SYMBOLS, summary.symbols());
        out.add("count", passage.count()).add("position", passage.position());
        out.add("start", json ? passage.start() : shown).end();
      }
      if (json) {
        out.endList().add("not_searched", summary.notSearched());
        FormatReport.add(summary, out);
        addOwn(summary, out);
        out.end();
      }
    }
  }
}
