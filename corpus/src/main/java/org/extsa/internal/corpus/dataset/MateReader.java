package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Set;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/**
 * Reads two files of sequences side by side, or one in turns. Each two mates are the documents of
 * one record.
 */
final class MateReader extends FormatReader {
  private static final Set<String> ENDS =
      Set.of("12", "21", "13", "FR", "RF", "fr", "rf", "ab", "AB");

  private final Mate first;
  private final Mate second;

  MateReader(Format format, DocumentFile one, @Nullable DocumentFile other, DocumentSink sink)
      throws IOException {
    super(one.content(), sink);
    this.first = new Mate(format, one);
    this.second = other == null ? first : new Mate(format, other);
    this.shape = "mates";
  }

  @Override
  public boolean next() throws IOException {
    boolean more = first.next("mate1");
    byte[] name = first.name;
    long start = first.start;
    if (second.next("mate2") != more) {
      throw (more ? first : second)
          .file.refusal(
              first.equals(second)
                  ? "its last read has no mate"
                  : "has more sequences than its mate " + (more ? second : first).file.path());
    } else if (!more) {
      return false;
    } else if (!areMates(name, second.name)) {
      throw first.file.refusal(
          "line %s: its read has another name than the one at line %s of %s, so they are no mates; put the reads in step"
              .formatted(start, second.start, second.file.path()));
    }
    if (sink.needs().ids()) {
      sink.id(name);
    }
    sink.endRecord(start);
    return true;
  }

  /** The names of mates are equal, but for one character that tells their ends. */
  private static boolean areMates(byte[] one, byte[] other) {
    int at = Arrays.mismatch(one, other);
    return at < 0
        || (one.length == other.length
            && ENDS.contains("" + (char) one[at] + (char) other[at])
            && Arrays.equals(one, at + 1, one.length, other, at + 1, one.length));
  }

  /** Hands on one file's documents, and keeps back the ends of its records. */
  private final class Mate implements DocumentSink {
    private final DocumentFile file;

    private final Needs needs = new Needs(false, true, null, sink.needs().action());
    private final FormatReader reader;
    private byte[] name = new byte[0];
    private long start;
    private String path = "";

    Mate(Format format, DocumentFile file) throws IOException {
      this.file = file;

      this.reader = format.reader(file, this);
    }

    boolean next(String end) throws IOException {
      path = end;
      try {
        return reader.next();
      } catch (BadRecordException | BrokenInputException e) {
        throw file.refusal(reader.location() + ": " + e.getMessage());
      }
    }

    @Override
    public Needs needs() {
      return needs;
    }

    @Override
    public @Nullable FileOutput notes() {
      return sink.notes();
    }

    @Override
    public void id(byte[] id) {
      name = id;
    }

    @Override
    public OutputStream begin() throws IOException {
      return sink.begin();
    }

    @Override
    public void commit() throws IOException {
      sink.path(path);
      sink.commit();
    }

    @Override
    public void endRecord(long line) {
      start = line;
    }

    @Override
    public void dropRecord() {
      sink.dropRecord();
    }
  }
}
