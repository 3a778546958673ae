package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Packer;
import org.extsa.corpus.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands that pack documents. */
abstract class PackingCommand extends Subcommand {
  @Mixin DocumentOptions input;

  @Option(
      names = "--id-field",
      paramLabel = "NAME",
      description =
          "Keeps this field or column as each document's id. FASTA and FASTQ keep their names without it.")
  @Nullable String idField;

  @Option(
      names = "--upper",
      description = "Writes the ASCII letters of any documents as capitals, as those of FASTA are.")
  boolean upper;

  @Option(names = "--json", description = "Prints the summary as a JSON object.")
  boolean json;

  @Mixin CommonOptions common;

  abstract Path output();

  abstract Summary write(Packer packer, Documents documents) throws IOException;

  @Override
  void run() throws IOException {

    if (upper && input.keepCase) {
      throw usage("--upper and --keep-case exclude each other");
    }
    Documents documents =
        idField == null ? input.toDocuments() : input.toDocuments().withIdField(idField);
    Path corpus = output();
    StatsFile stats =
        common.openStats(Stream.concat(documents.paths().stream(), Stream.of(corpus)).toList());
    Packer packer = new Packer(common.toOptions().build());
    Summary summary = input.read(() -> write(upper ? packer.inUpperCase() : packer, documents));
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
