package org.extsa.internal.corpus.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.RefusedException;
import org.extsa.internal.corpus.format.Fingerprint;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.bytes.SortedSpill;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.shards.HeldFile;
import org.extsa.internal.shards.ShardList;

/**
 * Compares inputs with the files that a sharded index holds. Both may be too many for the memory.
 */
public final class HeldFiles {
  /** A prime, so that round sizes spread too. */
  private static final int SIZE_BITS = 262_139;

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

  /** Files that can be told, one by one. */
  public interface Listing {
    void forEach(HeldFile.Sink files) throws IOException;
  }

  /** Describes an input by the bytes that were read of it. */
  static HeldFile describe(Storage storage, Path input, Fingerprint content, long documents)
      throws IOException {
    String path = storage.isStored(input) ? storage.realPath(input).toString() : "";
    return new HeldFile(path, content.bytes(), content.hash(), documents);
  }

  /**
   * Lists inputs as they are now. A pipe is unknown. Only a file with the size of one that the
   * index holds can be a copy, so few others are read.
   */
  public Listing ahead(InputFiles inputs) throws IOException {
    BitSet sizes = new BitSet();
    HeldFile.forEach(storage, folder, index, held -> sizes.set(bitOf(held.bytes())));
    return files ->
        inputs.walk(
            input -> {
              long bytes = input.info().size();
              if (!storage.isStored(input.path())) {
                files.accept(HeldFile.UNKNOWN);
              } else if (sizes.get(bitOf(bytes))) {
                files.accept(
                    describe(
                        storage, input.path(), fingerprint(input.path(), bytes), Long.MAX_VALUE));
              } else {
                files.accept(new HeldFile(storage.realPath(input.path()).toString(), bytes, 0, 0));
              }
            });
  }

  private static int bitOf(long bytes) {
    return Math.floorMod(bytes, SIZE_BITS);
  }

  private Fingerprint fingerprint(Path input, long bytes) throws IOException {
    Fingerprint.Hasher hasher = new Fingerprint.Hasher();
    try (OpenFile file = storage.read(input)) {
      work.read(file, bytes).copyTo(hasher, (int) Math.min(bytes + 1, work.plan().bufferBytes()));
    }
    return hasher.fingerprint();
  }

  private static boolean isCopy(HeldFile input, HeldFile held) {
    return held.bytes() >= 0 && held.bytes() == input.bytes() && held.hash() == input.hash();
  }

  private static boolean hasPathOf(HeldFile input, HeldFile held) {
    return !input.path().isEmpty() && input.path().equals(held.path());
  }

  private boolean hasGrown(HeldFile input, HeldFile held) throws IOException {
    return hasPathOf(input, held)
        && held.bytes() >= 0
        && held.bytes() < input.bytes()
        && fingerprint(Path.of(input.path()), held.bytes()).hash() == held.hash();
  }

  /**
   * Refuses an input that is a file of the index, has grown from one, or is a copy of one. A copy
   * of a single document is only a duplicate.
   */
  public void requireNew(Listing inputs) throws IOException {
    try (Workspace own = work.part("held")) {
      SortedSpill all = own.sorter("files");
      HeldFile.forEach(storage, folder, index, held -> addTwice(all, held, false));
      inputs.forEach(input -> addTwice(all, input, true));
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
    Path file = input.path().isEmpty() ? Storage.STANDARD_INPUT : Path.of(input.path());
    boolean samePath = hasPathOf(input, held);
    if (isCopy(input, held) || (samePath && held.bytes() < 0)) {
      String other = samePath || held.path().isEmpty() ? "" : ", as " + held.path();
      throw Causes.in(file, "is in the index " + folder + " already" + other);
    } else if (hasGrown(input, held)) {
      throw Causes.in(
          file,
          "has grown, and its first "
              + held.bytes()
              + " bytes are in the index "
              + folder
              + " already; give only the rest");
    }
  }

  /**
   * Refuses to replace the index unless the inputs have the bytes of each file that it holds: under
   * any name, or at the start of the file that has grown from it. An unknown input may have any.
   */
  void requireAmong(Listing inputs) throws IOException {
    try (Workspace own = work.part("held")) {
      SortedSpill byContent = own.sorter("contents");
      SortedSpill byPath = own.sorter("paths");
      AtomicBoolean unknown = new AtomicBoolean();
      inputs.forEach(
          input -> {
            unknown.compareAndSet(false, input.bytes() < 0);
            add(byContent, input.hash(), input, false);
            add(byPath, keyOf(input.path()), input, false);
          });
      HeldFile.forEach(storage, folder, index, held -> add(byContent, held.hash(), held, true));
      match(
          byContent,
          (held, given) -> {
            if (given.stream().noneMatch(input -> isCopy(input, held))
                && !(unknown.get() && held.bytes() >= 0)) {
              add(byPath, keyOf(held.path()), held, true);
            }
          });
      match(
          byPath,
          (held, given) -> {
            if (given.isEmpty() || !hasGrown(given.get(0), held)) {
              throw wouldBeLost(held, !given.isEmpty());
            }
          });
    }
  }

  private RefusedException wouldBeLost(HeldFile held, boolean nameIsGiven) {
    String what =
        held.path().isEmpty()
            ? "other documents"
            : held.path() + (nameIsGiven ? " as it was earlier" : "");
    return new RefusedException(
        RefusedException.Kind.OUTPUT_EXISTS,
        folder,
        "is an index of " + what + ", which would be lost; --append adds to it");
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
