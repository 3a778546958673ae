package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.extsa.Options;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Summary;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;

/** The values of a {@link Summary}. */
public record SummaryFigures(
    long documentsIn,
    long documentsOut,
    long bytesIn,
    long bytesOut,
    long skipped,
    long notSearched,
    Map<Path, Map<DocumentFormat, Long>> formats,
    SymbolType symbols,
    List<Passage> passages,
    List<Coverage.Effect> effects,
    Report report)
    implements Summary {
  /** Does an operation on documents. Unless the options say, the inputs decide the symbols. */
  public static Summary of(
      Storage storage, Options options, List<Documents> sides, Operation.Work<Summary> work)
      throws IOException {
    return of(storage, options, sides, SymbolType.U8, work);
  }

  /** The same, given the symbols to assume if the inputs do not tell. */
  public static Summary of(
      Storage storage,
      Options options,
      List<Documents> sides,
      SymbolType assumed,
      Operation.Work<Summary> work)
      throws IOException {
    Operation peeking =
        new Operation(Operation.withinHeap(options, sides.get(0).paths().get(0)), storage);
    SymbolType symbols =
        options.symbols().isPresent()
            ? peeking.symbols()
            : StatedSymbols.of(peeking, sides, assumed);
    return new Operation(options.toBuilder().symbols(symbols).build(), storage).execute(work);
  }

  /** Returns the figures of documents that were packed into a text of some length. */
  public static Summary ofPacking(
      Operation operation, DocumentReader reader, long documents, long bytes, long length) {
    return new SummaryFigures(
        documents,
        documents,
        bytes,
        bytes,
        reader.skipped(),
        0,
        formatsOf(List.of(reader)),
        operation.symbols(),
        List.of(),
        List.of(),
        operation.monitor().report(length));
  }

  /** Returns the formats of all sides, in order. */
  public static Map<Path, Map<DocumentFormat, Long>> formatsOf(List<DocumentReader> sides) {
    Map<Path, Map<DocumentFormat, Long>> formats = new LinkedHashMap<>();
    sides.forEach(
        side ->
            side.formats()
                .forEach(
                    (input, counts) -> formats.put(input, Collections.unmodifiableMap(counts))));
    return Collections.unmodifiableMap(formats);
  }
}
