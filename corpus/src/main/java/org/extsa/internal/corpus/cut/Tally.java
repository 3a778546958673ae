package org.extsa.internal.corpus.cut;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Remains;
import org.extsa.internal.corpus.format.packed.DocumentTable;
import org.extsa.internal.corpus.read.DocumentReader;
import org.extsa.internal.corpus.read.Formats;
import org.extsa.internal.corpus.read.SummaryFigures;
import org.extsa.internal.corpus.write.Destination;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a {@link WorkCorpus} and its {@link Cuts} once, side by side, and counts. For a
 * {@link Rewriter} it lists each file of the first side, and then its cuts as {@link Remains} reads
 * them.
 */
final class Tally {
  private final SymbolType symbols;
  private final ByteScanner log;
  private final DocumentTable.Cursor document;
  private final Cuts cuts;
  private final ShapedCuts shaped;
  private final Removal removal;
  private final long window;
  private final Monitor monitor;
  private Path file = Path.of("");
  private boolean characters;

  /** The start of the next document. */
  private long position;

  private long documentsIn;
  private long documentsOut;
  private long symbolsIn;
  private long symbolsOut;
  private long notSearched;

  private record Covered(
      long document, Path file, long line, long length, long found, boolean searched)
      implements Coverage {}

  Tally(Operation operation, WorkCorpus corpus, Cuts cuts, long window, Removal removal) {
    this.removal = removal;
    this.shaped =
        new ShapedCuts(
            cuts,
            corpus.text(bytes -> operation.monitor().checkRunning()).open(ByteScanner.HEAD_BYTES),
            removal);
    this.symbols = corpus.symbols();
    this.log =
        new ByteScanner(ByteScanner.bufferBytes(operation.options().memory()))
            .open(corpus.openLog());
    this.document = corpus.table().cursor();
    this.cuts = cuts;
    this.window = window;
    this.monitor = operation.monitor();
  }

  /** Counts the first side, and returns the number of its files. */
  long listCuts(FileOutput list, @Nullable OutputStream ranges) throws IOException {
    long files = 0;
    for (long tag; (tag = log.readNumber()) != WorkCorpus.END; ) {
      if (tag != WorkCorpus.FILE) {
        listRecord(log.readNumber(), list, ranges);
        continue;
      }
      if (files++ > 0) {
        list.writeNumber(0);
      }
      readFile().write(list);
    }
    list.writeNumber(0);
    return files;
  }

  private Rewriter.Listed readFile() throws IOException {
    file = log.readPath();
    Path name = log.readPath();
    Format format = Formats.named(DocumentFormat.valueOf(log.readString()));
    characters = symbols == SymbolType.U8 && format.hasCharacters();
    return new Rewriter.Listed(
        new Destination.Source(name, format, Codec.valueOf(log.readString())), log.readNumber());
  }

  private void listRecord(long documents, FileOutput list, @Nullable OutputStream ranges)
      throws IOException {
    list.writeNumber(documents + 1);
    long listed = list.position();
    long start = position;
    long cut = 0;
    for (long done = 0; done < documents; done++) {
      cut += listDocument(list, ranges);
    }
    long length = position - start - documents;
    if (removal.action() == Action.DROP && cut > 0) {
      boolean drops = (double) cut / length >= removal.threshold();
      list.rewind(listed);
      listWhole(start, drops, list);
      cut = drops ? length : 0;
    }
    documentsIn += documents;
    documentsOut +=
        removal.action() == Action.MASK || Remains.stays(length - cut, cut) ? documents : 0;
    symbolsIn += length;
    symbolsOut += length - cut;
    monitor.checkRunning();
  }

  /** Returns the symbols that are cut. */
  private long listDocument(FileOutput list, @Nullable OutputStream ranges) throws IOException {
    document.seek(position);
    shaped.open(position, document.end(), characters);
    long cut = 0;
    while (shaped.advance()) {
      list.writeNumber(shaped.start() - position);
      list.writeNumber(shaped.end() - shaped.start());
      cut += shaped.end() - shaped.start();
      position = shaped.end();
      monitor.checkRunning();
      if (ranges != null) {
        ranges.write((shaped.start() + " " + shaped.end() + "\n").getBytes(US_ASCII));
      }
    }
    list.writeNumber(document.end() - position);
    list.writeNumber(0);
    position = document.end() + 1;
    return cut;
  }

  /** Lists the documents since a position again, each cut wholly or not at all. */
  private void listWhole(long from, boolean cut, FileOutput list) throws IOException {
    for (long start = from; start < position; start = document.end() + 1) {
      document.seek(start);
      long length = document.end() - start;
      if (cut && length > 0) {
        list.writeNumber(0);
        list.writeNumber(length);
      }
      list.writeNumber(cut ? 0 : length);
      list.writeNumber(0);
    }
  }

  /** Reports the documents of the second side, if there is one. */
  void cover(Consumer<Coverage> coverage) throws IOException {
    for (long tag; log.peek(0) >= 0 && (tag = log.readNumber()) != WorkCorpus.END; ) {
      if (tag == WorkCorpus.FILE) {
        readFile();
        continue;
      }
      for (long left = log.readNumber(); left > 0; left--) {
        document.seek(position);
        long found = 0;
        while (cuts.advance(document.end(), characters)) {
          found += cuts.end() - cuts.start();
          monitor.checkRunning();
        }
        long size = document.end() - position;
        notSearched += size < window ? 1 : 0;
        coverage.accept(
            new Covered(
                document.document() - documentsIn,
                file,
                tag - WorkCorpus.FILE,
                size,
                found,
                size >= window));
        position += size + 1;
        monitor.checkRunning();
      }
    }
  }

  Summary summarize(List<DocumentReader> sides, List<Passage> passages, Report report) {
    return new SummaryFigures(
        documentsIn,
        documentsOut,
        symbolsIn * symbols.bytes(),
        symbolsOut * symbols.bytes(),
        sides.stream().mapToLong(DocumentReader::skipped).sum(),
        notSearched,
        SummaryFigures.formatsOf(sides),
        symbols,
        passages,
        report);
  }
}
