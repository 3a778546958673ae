package org.extsa.internal.cli;

import java.io.IOException;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code extsa dedup}. */
@Command(
    description = "Removes the passages that occur more than once.",
    footer = "  extsa dedup data/*.jsonl.gz --min-length 100 -o clean/ --mem 2g")
final class DedupCommand extends CutCommand {
  @Option(
      names = "--keep",
      paramLabel = "WHICH",
      description = "The copy that stays: first or none. Default: first.")
  Keep keep = Keep.FIRST;

  @Override
  Summary cut(Deduplicator deduplicator, Documents documents, Removal removal) throws IOException {
    Summary summary = deduplicator.dedup(documents, keep, removal);
    print(summary);
    return summary;
  }
}
