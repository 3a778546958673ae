package org.extsa.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;

/**
 * The file, record and id of each document of a packed text, on disk. {@code docs/formats.md} gives
 * the layout. Threads may share it.
 */
public final class Sources implements Closeable {

  private static final int READ_BYTES = 256;
  private static final int MAX_STRING_BYTES = 1 << 20;

  private final OpenFile file;
  private final long startsAt;

  /**
   * The numbers that start an entry. A file's has no documents, and its name for a string.
   *
   * @param stringBytes those of the string that follows, or -1 for none
   */
  public record Entry(long documents, long fileAt, long line, long stringBytes) {
    public static Entry read(Tape in) throws IOException {
      long documents = in.readNumber();
      return documents == 0
          ? new Entry(0, 0, 0, in.readNumber())
          : new Entry(documents, in.readNumber(), in.readNumber(), in.readNumber() - 1);
    }
  }

  /** Where a document came from: its file, its line or row, and any id. */
  public record Place(String file, long line, Optional<String> id) {}

  private Sources(OpenFile file, long startsAt) {
    this.file = file;
    this.startsAt = startsAt;
  }

  /** Opens the sources of a text that has them. */
  public static Sources open(Storage storage, Path text, PackedText packed) throws IOException {
    Manifest manifest = packed.requireSources(storage, text);
    return new Sources(
        storage.read(PackedText.sourcesOf(text)),
        manifest.data().bytes() - packed.table().documents() * Long.BYTES);
  }

  public Place of(long document) throws IOException {
    Region all = new Region(file, 0, startsAt + (document + 1) * Long.BYTES, done -> {});
    Tape in = all.slice(0, startsAt).open(READ_BYTES);
    try {
      Entry record = entryAt(in, all.at(startsAt + document * Long.BYTES, Long.BYTES).getLong());
      Optional<String> id =
          record.stringBytes() < 0 ? Optional.empty() : Optional.of(string(in, record));
      Entry name = entryAt(in, record.fileAt());
      require(record.documents() > 0 && name.documents() == 0);
      return new Place(string(in, name), record.line(), id);
    } catch (EOFException e) {
      throw damaged();
    }
  }

  private Entry entryAt(Tape in, long position) throws IOException {
    require(position >= 0);
    in.seek(position);
    return Entry.read(in);
  }

  private String string(Tape in, Entry entry) throws IOException {
    long length = entry.stringBytes();
    require(length >= 0 && length <= Math.min(MAX_STRING_BYTES, startsAt - in.position()));
    return new String(in.readNBytes((int) length), UTF_8);
  }

  private void require(boolean holds) throws IOException {
    if (!holds) {
      throw damaged();
    }
  }

  private IOException damaged() {
    return new DamagedFileException(file.path(), "is damaged; pack the documents again");
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
