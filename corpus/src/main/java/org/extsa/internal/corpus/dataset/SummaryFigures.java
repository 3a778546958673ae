package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.extsa.Options;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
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
    long notSearched,
    Map<Path, Map<DocumentFormat, Long>> formats,
    SymbolType symbols,
    List<Passage> passages,
    Report report)
    implements Summary {
  /** Does an operation on documents. Unless the options say, the inputs decide the symbols. */
  public static Summary of(
      Storage storage, Options options, List<Documents> sides, Operation.Work<Summary> work)
      throws IOException {
    Path first = sides.get(0).paths().get(0);
    SymbolType symbols =
        Manifests.symbolsOfText(storage, Operation.withinHeap(options, first), first);
    if (options.symbols().isEmpty()) {
      symbols =
          Objects.requireNonNullElse(
              StatedSymbols.of(new Operation(options, storage), sides), symbols);
    }
    return new Operation(options.toBuilder().symbols(symbols).build(), storage).execute(work);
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
