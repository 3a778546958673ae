package org.extsa.internal.corpus.read;

import java.io.IOException;
import java.util.List;
import org.extsa.Options;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Summary;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;

/** The values of a {@link Summary}. */
public record SummaryFigures(
    long documentsIn,
    long documentsOut,
    long bytesIn,
    long bytesOut,
    long skipped,
    SymbolType symbols,
    List<Passage> passages,
    Report report)
    implements Summary {
  /** Does an operation on documents. Unless the options say, a packed input decides the symbols. */
  public static Summary of(
      Storage storage, Options options, Documents documents, Operation.Work<Summary> work)
      throws IOException {
    SymbolType symbols = Manifests.symbolsOfText(storage, options, documents.paths().get(0));
    return new Operation(options.toBuilder().symbols(symbols).build(), storage).execute(work);
  }
}
