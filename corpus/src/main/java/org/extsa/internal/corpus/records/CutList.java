package org.extsa.internal.corpus.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;

/**
 * The cuts of all records, file by file, with the places at which threads may part a file.
 *
 * <p>The list has, for a record, its number of documents. A document is pairs of symbols to keep
 * and to cut, the last of which cuts none. If they are marked by path, the paths follow the
 * documents.
 */
public final class CutList {
  private final Workspace work;
  private final Region text;
  private final Region notes;
  private final ActionRule rule;
  private final boolean hasPaths;
  private final FileOutput cuts;
  private final FileOutput files;
  private final FileOutput borders;
  private final long pieceBytes;
  private long recordStart;
  private long bordersOfFile;
  private long latestBorder;
  private Remains.Place pieceStart = new Remains.Place(0, 0, 0);

  /** A file, whose records lie between two places, with so many borders between those. */
  public record Listed(Remains.Place start, Remains.Place end, long borders) {}

  /** Makes an empty list for a packed text, and for the notes that its readers took. */
  public CutList(Workspace work, Region text, Region notes, ActionRule rule, boolean hasPaths)
      throws IOException {
    this.work = work;
    this.text = text;
    this.notes = notes;
    this.rule = rule;
    this.hasPaths = hasPaths;
    this.cuts = work.create("cuts");
    this.files = work.create("files", ByteScanner.HEAD_BYTES);
    this.borders = work.create("borders", ByteScanner.HEAD_BYTES);
    this.pieceBytes = work.plan().ofPieces().pieceBytes() / 2;
  }

  public boolean hasPaths() {
    return hasPaths;
  }

  public void beginFile(long inText, long inNotes) throws IOException {
    pieceStart = new Remains.Place(cuts.position(), inText, inNotes);
    pieceStart.write(files);
    bordersOfFile = 0;
  }

  public void beginRecord(long documents) throws IOException {
    cuts.writeNumber(documents);
    recordStart = cuts.position();
  }

  /** Forgets what has been listed of the record's documents. */
  public void restartRecord() {
    cuts.rewind(recordStart);
  }

  /** Adds symbols to keep and then to cut. To cut none ends the document. */
  public void add(long kept, long cut) throws IOException {
    cuts.writeNumber(kept);
    cuts.writeNumber(cut);
  }

  public void addPath(String path) throws IOException {
    cuts.writeString(path);
  }

  public void endRecord(long inText, long inNotes) throws IOException {
    long textBytes = (inText - pieceStart.text()) * work.symbols().bytes();
    if (textBytes + inNotes - pieceStart.notes() >= pieceBytes) {
      pieceStart = new Remains.Place(cuts.position(), inText, inNotes);
      latestBorder = borders.position();
      pieceStart.write(borders);
      bordersOfFile++;
    }
  }

  public void endFile(long inText, long inNotes) throws IOException {
    if (bordersOfFile > 0 && pieceStart.cuts() == cuts.position()) {
      // A file of one long record would else be written as a piece, through scratch.
      borders.rewind(latestBorder);
      bordersOfFile--;
    }
    new Remains.Place(cuts.position(), inText, inNotes).write(files);
    files.writeNumber(bordersOfFile);
  }

  /** Reads the finished list: each file, and after it all of its borders. */
  public final class Reader {
    private final Region listed;
    private final Tape fileTape;
    private final Tape borderTape;
    private final Remains probe;

    public Reader() throws IOException {
      this.listed = work.read(cuts);
      this.fileTape = work.read(files).open(ByteScanner.HEAD_BYTES);
      this.borderTape = work.read(borders).open(ByteScanner.HEAD_BYTES);
      this.probe = newRemains(ByteScanner.HEAD_BYTES, symbols -> {});
    }

    /** Returns a number that changes with the cuts and with what they do. */
    public long checksum() throws IOException {
      CRC32C sum = new CRC32C();
      sum.update(rule.toString().getBytes(UTF_8));
      listed.copyTo(new CheckedOutputStream(OutputStream.nullOutputStream(), sum), 1 << 16);
      return sum.getValue();
    }

    /** Says whether there are records, and none of them stays. */
    public boolean dropsAll() throws IOException {
      return dropsAll(new Remains.Place(0, 0, 0), new Remains.Place(cuts.position(), 0, 0));
    }

    /** The same between two places. */
    public boolean dropsAll(Remains.Place start, Remains.Place end) throws IOException {
      probe.open(start, end);
      while (probe.nextRecord()) {
        if (probe.isKept()) {
          return false;
        }
      }
      return start.cuts() < end.cuts();
    }

    public Listed nextFile() throws IOException {
      return new Listed(
          Remains.Place.read(fileTape), Remains.Place.read(fileTape), fileTape.readNumber());
    }

    public Remains.Place nextBorder() throws IOException {
      return Remains.Place.read(borderTape);
    }

    /** Returns one thread's means to take records. It tells its progress in symbols. */
    public Remains newRemains(int bufferBytes, Region.Pulse progress) {
      return new Remains(
          text.open(bufferBytes),
          listed.open(bufferBytes),
          notes.open(bufferBytes),
          work.symbols().bytes(),
          rule,
          hasPaths ? listed.open(bufferBytes) : null,
          progress);
    }
  }
}
