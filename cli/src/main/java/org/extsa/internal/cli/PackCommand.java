package org.extsa.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.corpus.Packer;
import org.extsa.corpus.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code extsa pack}. */
@Command(
    description = "Packs documents into one text and a table, or into another tool's index.",
    footer = "  extsa pack data/*.jsonl.gz -o corpus && extsa build corpus")
final class PackCommand extends Subcommand {
  @Mixin DocumentOptions input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "CORPUS",
      description = "The text; for infini-gram, the folder.")
  @Nullable Path output;

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description = "One of ${COMPLETION-CANDIDATES}. Default: extsa.")
  Layout layout = Layout.EXTSA;

  @Option(
      names = "--id-field",
      paramLabel = "NAME",
      description =
          "Keeps this field or column as each document's id. FASTA and FASTQ keep their names without it.")
  @Nullable String idField;

  @Option(
      names = "--upper",
      description = "Writes ASCII letters as capitals, so that soft-masked bases match.")
  boolean upper;

  @Option(names = "--json", description = "Prints the summary as a JSON object.")
  boolean json;

  @Mixin CommonOptions common;

  @Override
  void run() throws IOException {
    if (idField != null && layout != Layout.EXTSA) {
      throw usage("--id-field needs the layout extsa");
    }
    Documents documents =
        idField == null ? input.toDocuments() : input.toDocuments().withIdField(idField);
    Path corpus = requireNonNull(output);
    StatsFile stats =
        common.openStats(Stream.concat(documents.paths().stream(), Stream.of(corpus)).toList());
    Packer packer = new Packer(common.toOptions().build());
    Summary summary =
        input.read(() -> (upper ? packer.inUpperCase() : packer).pack(documents, corpus, layout));
    stats.write(List.of(summary.report()));
    try (Results out = new Results(main.terminal, summary.symbols(), json)) {
      out.addFigure("documents", summary.documentsIn()).addFigure("bytes", summary.bytesIn());
      out.addFigure("skipped", summary.skipped());
      FormatReport.add(summary, out);
      out.end();
    }
    if (!json && !common.quiet) {
      FormatReport.tell(summary, main.terminal);
    }
    common.summarize(corpus + ": written", summary.report());
  }
}
