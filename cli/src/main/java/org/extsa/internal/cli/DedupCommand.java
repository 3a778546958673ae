package org.extsa.internal.cli;

import java.io.IOException;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.gateway.RemovalOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code extsa dedup}. */
@Command(
    description = "Removes the passages that occur more than once.",
    footer = "  extsa dedup data/*.jsonl.gz --min-length 100 -o clean/ --mem 2g")
final class DedupCommand extends CutCommand {
  @Mixin RemovalOptions.OfDedup copies;

  @Override
  Removal complete(Removal removal) {
    return copies.addTo(removal);
  }

  @Override
  Summary cut(Deduplicator deduplicator, Documents documents, Removal removal) throws IOException {
    Summary summary = deduplicator.dedup(documents, copies.keep(), removal);
    print(summary);
    return summary;
  }
}
