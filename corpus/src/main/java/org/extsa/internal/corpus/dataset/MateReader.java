package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/** Reads two files of sequences side by side. Each two mates are the documents of one record. */
final class MateReader extends FormatReader {
  private final List<Mate> mates;
  private final Consumer<String> notices;
  private boolean warned;

  MateReader(
      Format format,
      DocumentFile first,
      DocumentFile second,
      DocumentSink sink,
      Consumer<String> notices)
      throws IOException {
    super(first.content(), sink);
    this.mates = List.of(new Mate(format, first, "mate1"), new Mate(format, second, "mate2"));
    this.notices = notices;
    this.shape = "mates";
  }

  @Override
  public boolean next() throws IOException {
    Mate first = mates.get(0);
    Mate second = mates.get(1);
    boolean more = first.next();
    if (second.next() != more) {
      throw (more ? first : second)
          .file.refusal("has more sequences than its mate " + (more ? second : first).file.path());
    } else if (!more) {
      return false;
    }
    // The names of mates are equal, or end in 1 and 2 or the like.
    int differing = Arrays.mismatch(first.name, second.name);
    if (differing >= 0 && differing < first.name.length - 1 && !warned) {
      warned = true;
      notices.accept(
          "%s and %s have other names at line %s; check that they are mates"
              .formatted(first.file.path(), second.file.path(), first.start));
    }
    if (sink.needs().ids()) {
      sink.id(first.name);
    }
    sink.endRecord(first.start);
    return true;
  }

  /** Hands on one file's documents, and keeps back the ends of its records. */
  private final class Mate implements DocumentSink {
    private final DocumentFile file;
    private final String path;
    private final FormatReader reader;
    private byte[] name = new byte[0];
    private long start;

    Mate(Format format, DocumentFile file, String path) throws IOException {
      this.file = file;
      this.path = path;
      this.reader = format.reader(file, this);
    }

    boolean next() throws IOException {
      try {
        return reader.next();
      } catch (BadRecordException | BrokenInputException e) {
        throw file.refusal(reader.location() + ": " + e.getMessage());
      }
    }

    @Override
    public Needs needs() {
      return Needs.IDS;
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
