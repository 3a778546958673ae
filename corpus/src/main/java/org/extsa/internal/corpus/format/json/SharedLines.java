package org.extsa.internal.corpus.format.json;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.io.output.NullOutputStream;
import org.extsa.internal.corpus.codec.BrokenInputException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.Lanes;
import org.extsa.internal.corpus.format.Recording;
import org.extsa.internal.corpus.format.Spills;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON Lines on several threads. This one cuts the text into pieces of whole lines, each lane
 * parses a piece into a {@link Recording}, and those are replayed in order. A short file is read
 * without lanes.
 */
final class SharedLines extends FormatReader {
  private final DocumentFile file;
  private final long maxRecordBytes;
  private final Lanes shares;
  private final JsonLinesReader first;
  private final List<Lane> lanes = new ArrayList<>();
  private final Deque<Recording.Take> waiting = new ArrayDeque<>();
  private FormatReader current;
  private boolean ended;

  SharedLines(DocumentFile file, DocumentSink sink, long maxRecordBytes) throws IOException {
    super(file.text(true), sink);
    this.file = file;
    this.maxRecordBytes = maxRecordBytes;
    this.shares = Lanes.ofPieces(file.operation().options());
    this.first =
        new JsonLinesReader(file, in, file.buffers().spare(), file.spills(), sink, maxRecordBytes);
    this.current = first;
  }

  @Override
  public boolean next() throws IOException {
    if (lanes.isEmpty() && shares.count() > 1 && first.taken() > shares.pieceBytes()) {
      line = first.line();
      nextPiece();
    }
    while (!current.next()) {
      if (lanes.isEmpty() || (waiting.isEmpty() && ended)) {
        current = lanes.isEmpty() ? first : first.from(line);
        first.finder().requireAllSeen();
        return false;
      }
      nextPiece();
    }
    return true;
  }

  private void nextPiece() throws IOException {
    if (waiting.isEmpty()) {
      parsePieces();
    }
    current = waiting.remove().replay(sink);
  }

  private void parsePieces() throws IOException {
    int count = 0;
    for (; count < shares.count() && !ended; count++) {
      if (count == lanes.size()) {
        lanes.add(new Lane(Lanes.scratchOf(file.spills().scratch(), "piece", count)));
      }
      lanes.get(count).fill();
    }
    file.operation().monitor().workers().each(count, lane -> lanes.get(lane).parse());
    for (Lane lane : lanes.subList(0, count)) {
      first.finder().absorb(requireNonNull(lane.reader).finder());
      waiting.add(requireNonNull(lane.take));
    }
  }

  @Override
  public String shape() {
    return "";
  }

  @Override
  public void skipRecord() throws IOException {
    current.skipRecord();
  }

  @Override
  public String location() {
    return current.location();
  }

  private final class Lane {
    private final FileOutput piece;
    private final Spills spills;
    private final Recording recording;
    private final DocumentSink front;
    private final ByteScanner text = new ByteScanner(shares.bufferBytes());
    private final ByteScanner spare = new ByteScanner(shares.bufferBytes());
    private long firstLine;
    private @Nullable BrokenInputException fault;
    private @Nullable JsonLinesReader reader;
    private Recording.@Nullable Take take;

    Lane(Function<String, Path> scratch) throws IOException {
      this.piece =
          file.keepOpen(
              new FileOutput(
                  file.storage(), scratch.apply("lines"), new byte[shares.pieceBytes()]));
      this.spills = file.keepOpen(Spills.open(file.storage(), scratch, shares.bufferBytes()));
      this.recording = file.keepOpen(new Recording(file.storage(), scratch, shares, sink));
      this.front = sink.inFrontOf(recording);
      file.keepOpen((Closeable) () -> piece.file().truncate(0));
    }

    void fill() throws IOException {
      piece.rewind(0);
      firstLine = line;
      try {
        while (!ended && piece.position() < shares.pieceBytes() / 2) {
          copyLine();
        }
      } catch (BrokenInputException e) {
        fault = e;
        ended = true;
      }
    }

    /** Of a line that is too long, it takes enough for the parser to say so. */
    private void copyLine() throws IOException {
      long start = piece.position();
      for (int count; in.lookAhead(1) > 0 && (count = in.countUntil('\n', '\n')) > 0; ) {
        in.copy(
            piece.position() - start > 2 * maxRecordBytes ? NullOutputStream.INSTANCE : piece,
            count);
      }
      ended = in.read() < 0;
      if (!ended) {
        piece.write('\n');
        line++;
      }
    }

    void parse() throws IOException {
      InputStream lines = piece.open(0, piece.position());
      text.open(
          new BulkInput() {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
              int count = lines.read(target, offset, length);
              if (count < 0 && fault != null) {
                throw fault;
              }
              return count;
            }
          });
      recording.clear();
      take =
          recording.take(
              front,
              into -> {
                reader = new JsonLinesReader(file, text, spare, spills, into, maxRecordBytes);
                return reader.from(firstLine);
              });
    }
  }
}
