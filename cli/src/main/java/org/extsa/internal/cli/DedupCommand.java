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

  @Option(
      names = "--min-copies",
      paramLabel = "K",
      description = "Counts only passages that occur K times or more. Default: 2.")
  long minCopies = 2;

  @Override
  Summary cut(Deduplicator deduplicator, Documents documents, Removal removal) throws IOException {
    if (minCopies < 2) {
      throw usage("--min-copies must be 2 or more");
    }
    Summary summary = deduplicator.dedup(documents, keep, removal.withMinCopies(minCopies));
    print(summary);
    return summary;
  }
}
