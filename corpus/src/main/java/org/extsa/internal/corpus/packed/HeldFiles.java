package org.extsa.internal.corpus.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.RefusedException;
import org.extsa.internal.corpus.work.SortedSpill;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.publish.InputFiles;

/**
 * Compares inputs with the files that a sharded index holds. Both may be too many for the memory.
 */
public final class HeldFiles {
  private final Workspace work;
  private final Storage storage;
  private final Path folder;
  private final ShardList index;

  /** Told a file of the later kind, and those of the earlier kind that have its key. */
  private interface Matches {
    void accept(HeldFile later, List<HeldFile> earlier) throws IOException;
  }

  public HeldFiles(Workspace work, Path folder, ShardList index) {
    this.work = work;
    this.storage = work.operation().storage();
    this.folder = folder;
    this.index = index;
  }

  public static void forEach(
      Storage storage, Path folder, ShardList index, IOConsumer<HeldFile> files)
      throws IOException {
    HeldFile.forEach(
        folder.toString(), index, name -> FileInput.open(storage, folder.resolve(name)), files);
  }

  /** Describes an input, which takes a reading of it. */
  public static HeldFile describe(Workspace work, Path input, long documents) throws IOException {
    Storage storage = work.operation().storage();
    if (!isStored(storage, input)) {
      return HeldFile.UNKNOWN;
    }
    long bytes = storage.statFile(input).size();
    return new HeldFile(
        storage.realPath(input).toString(), bytes, hash(work, input, bytes), documents);
  }

  private static boolean isStored(Storage storage, Path input) throws IOException {
    FileInfo info = input.equals(Storage.STANDARD_INPUT) ? null : storage.stat(input);
    return info != null && info.regular();
  }

  /** One checksum of 32 bits would confuse some of many files that have one size. */
  private static long hash(Workspace work, Path input, long bytes) throws IOException {
    CRC32C one = new CRC32C();
    CRC32 other = new CRC32();
    try (OpenFile file = work.operation().storage().read(input)) {
      work.read(file, bytes)
          .copyTo(
              new CheckedOutputStream(
                  new CheckedOutputStream(OutputStream.nullOutputStream(), one), other),
              (int) Math.min(bytes + 1, work.plan().bufferBytes()));
    }
    return one.getValue() << Integer.SIZE | other.getValue();
  }

  /**
   * Refuses an input that is a file of the index, has grown from one, or is a copy of one. A copy
   * of a single document is only a duplicate.
   */
  public void requireNew(InputFiles inputs) throws IOException {
    try (Workspace own = work.part("held")) {
      SortedSpill all = new SortedSpill(own, "files");
      forEach(storage, folder, index, held -> addTwice(all, held, false));
      inputs.walk(input -> addTwice(all, describe(work, input.path(), Long.MAX_VALUE), true));
      match(
          all,
          (input, held) -> {
            for (HeldFile earlier : held) {
              refuseIfHeld(input, earlier);
            }
          });
    }
  }

  private void refuseIfHeld(HeldFile input, HeldFile held) throws IOException {
    Path file = Path.of(input.path());
    boolean samePath = held.path().equals(input.path());
    boolean sameContent = held.bytes() == input.bytes() && held.hash() == input.hash();
    if (sameContent || (samePath && held.bytes() < 0)) {
      throw Causes.in(
          file, "is in the index " + folder + " already" + (samePath ? "" : ", as " + held.path()));
    } else if (samePath
        && held.bytes() < input.bytes()
        && hash(work, file, held.bytes()) == held.hash()) {
      throw Causes.in(
          file,
          "has grown, and its first "
              + held.bytes()
              + " bytes are in the index "
              + folder
              + " already; give only the rest");
    }
  }

  /** Refuses to replace the index unless each file that it holds is among the inputs. */
  public void requireAmong(InputFiles inputs) throws IOException {
    try (Workspace own = work.part("held")) {
      SortedSpill all = new SortedSpill(own, "files");
      inputs.walk(
          input -> {
            if (isStored(storage, input.path())) {
              HeldFile named = HeldFile.named(storage.realPath(input.path()).toString());
              add(all, keyOf(named.path()), named, false);
            }
          });
      forEach(storage, folder, index, held -> add(all, keyOf(held.path()), held, true));
      match(
          all,
          (held, given) -> {
            if (given.isEmpty()) {
              throw new RefusedException(
                  RefusedException.Kind.OUTPUT_EXISTS,
                  folder,
                  "is an index of "
                      + (held.path().isEmpty() ? "other documents" : held.path())
                      + ", which would be lost; --append adds to it");
            }
          });
    }
  }

  private static long keyOf(String path) {
    return UUID.nameUUIDFromBytes(path.getBytes(UTF_8)).getMostSignificantBits();
  }

  private static void addTwice(SortedSpill all, HeldFile file, boolean later) throws IOException {
    if (!file.path().isEmpty()) {
      add(all, keyOf(file.path()), file, later);
    }
    if (file.documents() > 1) {
      add(all, file.hash(), file, later);
    }
  }

  /** The lowest bit of the key sorts the later kind last. */
  private static void add(SortedSpill all, long key, HeldFile file, boolean later)
      throws IOException {
    byte[] path = file.path().getBytes(UTF_8);
    all.add(
        key >>> 2 << 1 | (later ? 1 : 0),
        ByteBuffer.allocate(2 * Long.BYTES + path.length)
            .putLong(file.bytes())
            .putLong(file.hash())
            .put(path)
            .array());
  }

  private static void match(SortedSpill all, Matches matches) throws IOException {
    List<HeldFile> earlier = new ArrayList<>();
    AtomicLong key = new AtomicLong(-1);
    all.drain(
        item -> {
          if (key.getAndSet(item.key() >> 1) != item.key() >> 1) {
            earlier.clear();
          }
          ByteBuffer content = ByteBuffer.wrap(item.content());
          long bytes = content.getLong();
          long hash = content.getLong();
          HeldFile file = new HeldFile(UTF_8.decode(content).toString(), bytes, hash, 0);
          if ((item.key() & 1) == 1) {
            matches.accept(file, earlier);
          } else if (earlier.isEmpty() || earlier.get(0).path().equals(file.path())) {
            // One copy stands for all, and a path comes once for each time that it was appended.
            earlier.add(file);
          }
        });
  }
}
