package org.extsa.internal.corpus.cut;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.packed.DocumentTable;
import org.extsa.internal.corpus.read.Formats;
import org.extsa.internal.corpus.read.SummaryFigures;
import org.extsa.internal.corpus.write.Destination;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.jspecify.annotations.Nullable;

/** Goes through a {@link WorkCorpus} and its {@link Cuts} once, side by side. */
final class Rewriter {
  private final SymbolType symbols;
  private final ByteScanner text;
  private final ByteScanner log;
  private final DocumentTable.Cursor document;
  private final Cuts cuts;
  private final Phase phase;
  private Path file = Path.of("");
  private boolean characters;

  /** Where {@link #text} stands. */
  private long position;

  private long documentsIn;
  private long documentsOut;
  private long symbolsIn;
  private long symbolsOut;

  private record Covered(long document, Path file, long line, long length, long found)
      implements Coverage {}

  Rewriter(Operation operation, WorkCorpus corpus, Cuts cuts, Phase phase) throws IOException {
    int bufferBytes = ByteScanner.bufferBytes(operation.options().memory());

    this.symbols = corpus.symbols();
    this.text = new ByteScanner(bufferBytes).open(corpus.openText());
    this.log = new ByteScanner(bufferBytes).open(corpus.openLog());
    this.document = corpus.table().cursor();
    this.cuts = cuts;
    this.phase = phase;
  }

  /** Writes what is left of the first side, and lists its cuts. */
  void rewrite(Destination destination, @Nullable OutputStream ranges) throws IOException {
    FormatWriter writer = null;
    for (long tag; (tag = log.readNumber()) != WorkCorpus.END; ) {
      if (tag == WorkCorpus.FILE) {
        file = log.readPath();
        writer = destination.open(log.readPath(), readFormat());
      } else {
        new Remains(ranges).writeWith(requireNonNull(writer));
      }
    }
  }

  private Format readFormat() throws IOException {
    Format format = Formats.named(DocumentFormat.valueOf(log.readString()));
    characters = symbols == SymbolType.U8 && format.hasCharacters();
    return format;
  }

  /** Reports the documents of the second side, if there is one. */
  void cover(Consumer<Coverage> coverage) throws IOException {
    long next = position;
    for (long tag; log.peek(0) >= 0 && (tag = log.readNumber()) != WorkCorpus.END; ) {
      if (tag == WorkCorpus.FILE) {
        file = log.readPath();
        log.readString();
        readFormat();
        continue;
      }

      document.seek(next);
      long found = 0;
      while (cuts.advance(document.end(), characters)) {
        found += cuts.end() - cuts.start();
        phase.advance(0);
      }
      long size = document.end() - next;
      coverage.accept(
          new Covered(document.document() - documentsIn, file, tag - WorkCorpus.FILE, size, found));
      next += size + 1;
      phase.advance(size + 1);
    }
  }

  Summary summarize(long skipped, List<Passage> passages, Report report) {
    long bytesIn = symbolsIn * symbols.bytes();
    long bytesOut = symbolsOut * symbols.bytes();
    return new SummaryFigures(
        documentsIn, documentsOut, bytesIn, bytesOut, skipped, symbols, passages, report);
  }

  /** What is left of the next document. */
  private final class Remains implements FormatWriter.Parts {
    private static final int STRIDE = 1 << 20;

    private final @Nullable OutputStream ranges;
    private final long bytesBefore = log.readNumber();
    private final long bytesAfter = log.readNumber();
    private final long end;
    private boolean cutAhead;

    Remains(@Nullable OutputStream ranges) throws IOException {
      document.seek(position);
      this.ranges = ranges;
      this.end = document.end();
      this.cutAhead = cuts.advance(end, characters);
    }

    void writeWith(FormatWriter writer) throws IOException {
      // Cuts never touch, so only a single one can take everything.
      boolean empty =
          position == end || (cutAhead && cuts.start() == position && cuts.end() == end);
      documentsIn++;
      documentsOut += empty ? 0 : 1;
      symbolsIn += end - position;
      (empty ? FormatWriter.NONE : writer).write(this);
      copyUpTo(end + 1, OutputStream.nullOutputStream());
    }

    @Override
    public void copyBefore(OutputStream out) throws IOException {
      log.copy(out, bytesBefore);
    }

    @Override
    public void copyText(OutputStream out) throws IOException {
      for (; cutAhead; cutAhead = cuts.advance(end, characters)) {
        symbolsOut += cuts.start() - position;
        copyUpTo(cuts.start(), out);
        copyUpTo(cuts.end(), OutputStream.nullOutputStream());
        if (ranges != null) {
          ranges.write((cuts.start() + " " + cuts.end() + "\n").getBytes(US_ASCII));
        }
      }
      symbolsOut += end - position;
      copyUpTo(end, out);
    }

    @Override
    public void copyAfter(OutputStream out) throws IOException {
      log.copy(out, bytesAfter);
    }

    private void copyUpTo(long limit, OutputStream out) throws IOException {
      while (position < limit) {
        long count = Math.min(STRIDE, limit - position);
        text.copy(out, count * symbols.bytes());
        position += count;
        phase.advance(count);
      }
    }
  }
}
