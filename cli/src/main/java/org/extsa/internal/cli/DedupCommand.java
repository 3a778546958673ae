package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.gateway.RemovalOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code extsa dedup}. */
@Command(
    description = "Removes the passages that occur more than once.",
    footer = "  extsa dedup data/*.jsonl.gz --min-length 100 -o clean/ --mem 2g")
final class DedupCommand extends CutCommand {
  @Mixin RemovalOptions.OfDedup copies;

  @Option(
      names = "--seen",
      paramLabel = "PATH",
      description =
          "Documents that come before the inputs, and are not written: a file, a folder, a packed text or an index. May be repeated.")
  List<Path> seen = new ArrayList<>();

  @Override
  List<Path> otherInputs() {
    return seen;
  }

  @Override
  Removal complete(Removal removal) {
    return copies.addTo(removal);
  }

  @Override
  Summary cut(Deduplicator deduplicator, Documents documents, Removal removal) throws IOException {
    Summary summary =
        seen.isEmpty()
            ? deduplicator.dedup(documents, copies.keep(), removal)
            : deduplicator.dedup(
                paired ? input.toDocuments(seen).asMates() : input.toDocuments(seen),
                documents,
                copies.keep(),
                removal);
    print(summary);
    return summary;
  }
}
