package org.extsa.internal.shards;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.ManifestJson;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Names the folders of one writer's shards. Each attempt at a shard has one of its own, {@code
 * shard-NUMBER/CONTENT-ATTEMPT}, so attempts never share a file, and a rerun finds what is done.
 *
 * @param mark eight digits that stand for the list which the writer found, and begin each attempt
 * @param listed that list's folders
 */
public record Attempts(String mark, Set<String> listed) implements Serializable {
  /** The two levels of these folders. A writer deletes no others. */
  static final Pattern PARENT = Pattern.compile("shard-([0-9]{5,9})");

  private static final Pattern ATTEMPT = Pattern.compile("[0-9a-f]{32}-[0-9a-f]{16}");

  private static final int MAX_MANIFEST_BYTES = 64 << 10;
  private static final int BUFFER_BYTES = 64 << 10;

  /** Returns 32 digits of the SHA-256 of the shard that is packed in a local folder. */
  public static String contentOf(Storage storage, Path packed, boolean fm, Region.Pulse pulse)
      throws IOException {
    Manifest table = Manifests.require(storage, packed.resolve(Shard.TABLE));
    MessageDigest content;
    try {
      content = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
    content.update(
        List.of(fm, table.symbols(), table.length(), new TreeMap<>(table.details()))
            .toString()
            .getBytes(UTF_8));
    OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), content);
    for (String name : List.of(Shard.TEXT, Shard.TABLE, Shard.SOURCES)) {
      if (storage.exists(packed.resolve(name))) {
        try (OpenFile file = storage.read(packed.resolve(name))) {
          new Region(file, 0, file.size(), pulse).copyTo(out, BUFFER_BYTES);
        }
      }
    }
    return HexFormat.of().formatHex(content.digest(), 0, 16);
  }

  private static String parentOf(int number) {
    return String.format(Locale.ROOT, "shard-%05d", number);
  }

  public String newFolder(int number, String content) {
    int random = (int) UUID.randomUUID().getLeastSignificantBits();
    return parentOf(number) + "/" + content + "-" + mark + HexFormat.of().toHexDigits(random);
  }

  /**
   * Returns the folders of earlier attempts with this content, finished or not. It leaves out any
   * that the sweep of an earlier {@link Commit} may yet delete.
   */
  public List<String> left(ShardStore store, int number, String content) throws IOException {
    return in(store, parentOf(number)).stream()
        .filter(
            folder -> folder.contains("/" + content + "-" + (listed.contains(folder) ? "" : mark)))
        .toList();
  }

  static List<String> in(ShardStore store, String parent) throws IOException {
    return store.names(parent).stream()
        .filter(ATTEMPT.asMatchPredicate())
        .sorted()
        .map(attempt -> parent + "/" + attempt)
        .toList();
  }

  /** Says whether each of these files of a shard has its manifest, which is written after it. */
  public static boolean isFinished(ShardStore store, Shard shard, List<String> files)
      throws IOException {
    for (String file : files) {
      if (finishedManifest(store, shard, file) == null) {
        return false;
      }
    }
    return true;
  }

  /** Says whether a shard has its table, any sources that this names, and what a search opens. */
  static boolean isWhole(ShardStore store, Shard shard) throws IOException {
    Manifest table = finishedManifest(store, shard, Shard.TABLE);
    return table != null
        && (!table.details().containsKey(PackedText.SOURCES_CHECKSUM)
            || isFinished(store, shard, List.of(Shard.SOURCES)))
        && (isFinished(store, shard, List.of(Shard.TEXT, Shard.ARRAY))
            || (store.hasOnlyFmIndex(shard) && isFinished(store, shard, List.of(Shard.FM_INDEX))));
  }

  private static @Nullable Manifest finishedManifest(ShardStore store, Shard shard, String file)
      throws IOException {
    try (InputStream in = store.open(shard.pathOf(file + Shard.MANIFEST_SUFFIX))) {
      Manifest manifest =
          ManifestJson.parseIfSound(Path.of(file), in.readNBytes(MAX_MANIFEST_BYTES));
      return manifest != null && manifest.data().bytes() == store.size(shard.pathOf(file))
          ? manifest
          : null;
    } catch (FileNotFoundException | NoSuchFileException unfinished) {
      return null;
    }
  }
}
