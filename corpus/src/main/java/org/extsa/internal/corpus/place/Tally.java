package org.extsa.internal.corpus.place;

import java.io.IOException;
import java.util.List;
import org.extsa.Options;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Summary;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;

/** The figures of a {@link Summary}. */
public record Tally(
    long length,
    long documentsIn,
    long documentsOut,
    long bytesIn,
    long bytesOut,
    long skipped,
    List<Passage> passages) {
  private record Figures(
      long documentsIn,
      long documentsOut,
      long bytesIn,
      long bytesOut,
      long skipped,
      SymbolType symbols,
      List<Passage> passages,
      Report report)
      implements Summary {}

  /** Runs an operation on documents. Unless the options say, a packed input decides the symbols. */
  public static Summary of(Options options, Documents documents, Operation.Work<Tally> work)
      throws IOException {
    Storage storage = new DiskStorage();
    SymbolType symbols = Manifests.symbolsOfText(storage, options, documents.paths().get(0));
    Operation operation = new Operation(options.toBuilder().symbols(symbols).build(), storage);
    Tally tally = operation.execute(work);
    return new Figures(
        tally.documentsIn,
        tally.documentsOut,
        tally.bytesIn,
        tally.bytesOut,
        tally.skipped,
        symbols,
        tally.passages,
        operation.monitor().report(tally.length));
  }
}
