package org.extsa.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.corpus.Packer;
import org.extsa.corpus.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code extsa pack}. */
@Command(
    description = "Packs documents into one text and a table, or into another tool's index.",
    footer = "  extsa pack data/*.jsonl.gz -o corpus && extsa build corpus")
final class PackCommand extends PackingCommand {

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

  @Override
  Path output() {
    return requireNonNull(output);
  }

  @Override
  void run() throws IOException {
    if (idField != null && layout != Layout.EXTSA) {
      throw usage("--id-field needs the layout extsa");
    }
    super.run();
  }

  @Override
  Summary write(Packer packer, Documents documents) throws IOException {
    return packer.pack(documents, output(), layout);
  }
}
