package org.extsa.internal.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Guards a folder in which each file comes from the input of its name, and to which many runs may
 * add. Each hash in its manifest vouches for the names and inputs of one file, or of one run's.
 */
final class MirrorGuard {
  private final Storage storage;
  private final Path folder;
  private final FileOutput files;
  private final InputHashes all = new InputHashes();
  private final InputHashes present = new InputHashes();

  /** The earlier hashes, but for those of the files that are now replaced. */
  private final Set<Long> others;

  private final List<Long> earlier;
  private InputHashes unproven = new InputHashes();
  private @Nullable Path firstUnproven;

  /** Takes a file for the list of the inputs, which might not fit in memory. */
  MirrorGuard(Storage storage, Path folder, List<Long> earlier, FileOutput files) {
    this.storage = storage;
    this.folder = folder;
    this.files = files;
    this.earlier = earlier;
    this.others = new LinkedHashSet<>(earlier);
  }

  void note(Path name, long content) throws IOException {
    long hash = InputHashes.hash(PathNames.encode(name) + "/" + content);
    files.writePath(name);
    files.writeNumber(hash);
    all.add(hash);
    if (storage.exists(folder.resolve(name))) {
      present.add(hash);
      firstUnproven = firstUnproven == null ? folder.resolve(name) : firstUnproven;
      unproven.add(hash);
      if (others.remove(unproven.sum())) {
        unproven = new InputHashes();
        firstUnproven = null;
      }
    }
  }

  /** Says whether some files are replaced, and all by those of the same inputs. */
  boolean isRerun() {
    return earlier.contains(all.sum())
        || earlier.contains(present.sum())
        || (!present.values().isEmpty() && firstUnproven == null);
  }

  /** Returns a file that is not known to be of the same input, or else the given one. */
  Path unprovenOr(Path replaced) {
    return firstUnproven == null ? replaced : firstUnproven;
  }

  /** Returns what is true while the files are moved in, and lets this run be repeated. */
  List<Long> whilePublishing() {
    return withOthers(List.of(all.sum()));
  }

  List<Long> oncePublished() throws IOException {
    InputHashes written = new InputHashes();
    for (ByteScanner in = new ByteScanner(0).open(files.open(0, files.position()));
        in.hasMore(); ) {
      Path file = folder.resolve(in.readPath());
      long hash = in.readNumber();
      if (storage.exists(file)) {
        written.add(hash);
      }
    }
    return withOthers(written.values());
  }

  /** After force, it is not known which of the earlier hashes still hold. */
  private List<Long> withOthers(List<Long> own) {
    List<Long> hashes = new ArrayList<>(own);
    if (present.values().isEmpty() || isRerun()) {
      others.stream()
          .filter(hash -> hash != all.sum() && hash != present.sum())
          .forEach(hashes::add);
    }
    return hashes;
  }
}
