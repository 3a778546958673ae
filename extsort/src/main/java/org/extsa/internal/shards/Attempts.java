package org.extsa.internal.shards;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.ManifestJson;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.Storage;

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

  /**
   * Returns 32 digits that stand for the shard which is packed in a local folder. Its table's
   * manifest has the checksums of the text and of the sources too.
   */
  public static String contentOf(Storage storage, Path packed, boolean fm) throws IOException {
    Manifest table = Manifests.require(storage, packed.resolve(Shard.TABLE));
    String all =
        Stream.of(
                fm,
                table.symbols(),
                table.length(),
                table.text().hex(),
                table.data().hex(),
                new TreeMap<>(table.details()))
            .map(String::valueOf)
            .collect(Collectors.joining(" "));
    return UUID.nameUUIDFromBytes(all.getBytes(UTF_8)).toString().replace("-", "");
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

  static List<String> all(ShardStore store) throws IOException {
    List<String> folders = new ArrayList<>();
    for (String name : store.names("")) {
      folders.addAll(PARENT.matcher(name).matches() ? in(store, name) : List.of());
    }
    return folders;
  }

  private static List<String> in(ShardStore store, String parent) throws IOException {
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
      try (InputStream in = store.open(shard.pathOf(file + Shard.MANIFEST_SUFFIX))) {
        Manifest manifest =
            ManifestJson.parseIfSound(Path.of(file), in.readNBytes(MAX_MANIFEST_BYTES));
        if (manifest == null || manifest.data().bytes() != store.size(shard.pathOf(file))) {
          return false;
        }
      } catch (FileNotFoundException | NoSuchFileException unfinished) {
        return false;
      }
    }
    return true;
  }
}
