package org.extsa.internal.spark;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.ManifestJson;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.shards.HeldFile;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * An index's folder, through Hadoop's file system API.
 *
 * <p>Each attempt at a shard writes a folder of its own, {@code shard-NUMBER/CONTENT-ATTEMPT}, and
 * the array's manifest last. So no data is renamed, which object stores cannot do, and attempts
 * never share a file. The list of shards decides which folders count.
 */
public record ShardStore(Path root, SerializableConfiguration configuration)
    implements Serializable {

  private static final String MANIFEST = ".json";
  private static final int MAX_MANIFEST_BYTES = 64 << 10;
  private static final int BUFFER_BYTES = 1 << 20;

  /**
   * What a writer's tasks know of the list that it found.
   *
   * @param mark eight digits that stand for the list, and begin the name of each attempt
   * @param listed the list's folders
   * @param mode that of the new files
   */
  record Basis(String mark, Set<String> listed, Mode mode) implements Serializable {}

  /** As in Spark's own readers, a session's settings override those of its context. */
  public static SerializableConfiguration configurationOf(SparkSession spark) {
    Configuration settings = new Configuration(spark.sparkContext().hadoopConfiguration());
    CollectionConverters.asJava(spark.conf().getAll())
        .forEach(
            (key, value) -> {
              if (value != null) {
                settings.set(key, value);
              }
            });
    return new SerializableConfiguration(settings);
  }

  public static ShardStore of(SparkSession spark, String folder) throws IOException {
    SerializableConfiguration configuration = configurationOf(spark);
    Path root = new Path(folder);
    return new ShardStore(
        root.getFileSystem(configuration.value()).makeQualified(root), configuration);
  }

  /** Returns the path that Spark has spelled as a URI. A serialized lambda calls it. */
  public static String pathOf(String uri) {
    return new Path(URI.create(uri)).toString();
  }

  String name() {
    return root.toString();
  }

  /** Hadoop's own checksum files would go stale when one machine writes to the index. */
  FileSystem files() throws IOException {
    FileSystem files = root.getFileSystem(configuration.value());
    return files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
  }

  ShardList list() throws IOException {
    return listIn(new Path(root, ShardList.FILE));
  }

  ShardList listIn(Path file) throws IOException {
    try (InputStream in = files().open(file)) {
      return ShardList.parse(file.toString(), in);
    }
  }

  @Nullable ShardList listIfAny() throws IOException {
    try {
      return list();
    } catch (FileNotFoundException e) {
      // A local file that may not be read is reported as missing too.
      if (isLocal() && files().exists(new Path(root, ShardList.FILE))) {
        throw e;
      }
      return null;
    }
  }

  boolean isLocal() {
    return "file".equals(root.toUri().getScheme());
  }

  boolean has(Shard shard, String name) throws IOException {
    return files().exists(fileOf(shard.folder(), name));
  }

  boolean hasOnlyFmIndex(Shard shard) throws IOException {
    return !has(shard, Shard.ARRAY) && has(shard, Shard.FM_INDEX);
  }

  private List<String> searchedFiles(Shard shard) throws IOException {
    return Shard.files(false, hasOnlyFmIndex(shard));
  }

  void forEachInput(ShardList index, HeldFile.Sink inputs) throws IOException {
    HeldFile.forEach(root.toString(), index, name -> files().open(new Path(root, name)), inputs);
  }

  /**
   * Returns the folder of a finished attempt with this content, or null. It takes none that the
   * sweep of an earlier {@link Commit} may yet delete, and none of another mode.
   */
  @Nullable String findWhole(Basis basis, int number, String content, List<String> names)
      throws IOException {
    for (String attempt : foldersIn(new Path(root, Shard.parentOf(number)), Shard.ATTEMPT)) {
      String folder = Shard.parentOf(number) + "/" + attempt;
      if (attempt.startsWith(basis.listed.contains(folder) ? content : content + "-" + basis.mark)
          && isWhole(folder, names)
          && basis.mode.isThatOf(files(), new Path(root, folder))) {
        return folder;
      }
    }
    return null;
  }

  List<String> foldersIn(Path folder, Pattern names) throws IOException {
    try {
      return Stream.of(files().listStatus(folder))
          .filter(FileStatus::isDirectory)
          .map(status -> status.getPath().getName())
          .filter(names.asMatchPredicate())
          .sorted()
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  private Path fileOf(String folder, String name) {
    return new Path(root, folder + "/" + name);
  }

  boolean isWhole(Shard shard) throws IOException {
    return isWhole(shard.folder(), searchedFiles(shard));
  }

  private boolean isWhole(String folder, List<String> names) throws IOException {
    for (String name : names) {
      try (InputStream in = files().open(fileOf(folder, name + MANIFEST))) {
        Manifest manifest =
            ManifestJson.parseIfSound(
                java.nio.file.Path.of(name), in.readNBytes(MAX_MANIFEST_BYTES));
        if (manifest == null
            || manifest.data().bytes() != files().getFileStatus(fileOf(folder, name)).getLen()) {
          return false;
        }
      } catch (FileNotFoundException unfinished) {
        return false;
      }
    }
    return true;
  }

  /** Copies a local shard in, and returns its folder. */
  String publish(
      Basis basis,
      int number,
      String content,
      List<String> names,
      Storage storage,
      java.nio.file.Path local)
      throws IOException {
    String folder =
        Shard.parentOf(number)
            + "/"
            + content
            + "-"
            + basis.mark
            + HexFormat.of().toHexDigits((int) UUID.randomUUID().getLeastSignificantBits());
    Path path = new Path(root, folder);
    FileSystem files = files();
    try (Resources unfinished = new Resources()) {
      unfinished.add((Closeable) () -> files.delete(path, true));
      Mode.makeClosed(files, path);
      for (String name : names) {
        upload(storage, local.resolve(name), path);
      }
      // With its manifests the folder is whole, and another attempt may count on it.
      unfinished.handOver();
    }
    for (String name : names) {
      upload(storage, local.resolve(name + MANIFEST), path);
    }
    basis.mode.giveTo(files, path);
    return folder;
  }

  private void upload(Storage storage, java.nio.file.Path file, Path folder) throws IOException {
    try (InputStream in = FileInput.open(storage, file);
        FSDataOutputStream out =
            files().create(new Path(folder, String.valueOf(file.getFileName())), false)) {
      copy(in, out);
      out.hsync();
    }
  }

  private static Digest copy(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    CRC32C checksum = new CRC32C();
    long bytes = 0;
    for (int count; (count = in.read(buffer)) >= 0; bytes += count) {
      if (TaskContext.get().isInterrupted()) {
        throw new CancellationException();
      }
      checksum.update(buffer, 0, count);
      out.write(buffer, 0, count);
    }
    return new Digest(bytes, (int) checksum.getValue());
  }

  /**
   * Returns a local folder with a shard's files: their own, or {@code spare} with checked copies.
   */
  java.nio.file.Path fetch(Shard shard, TaskFolder spare) throws IOException {
    if (isLocal()) {
      return java.nio.file.Path.of(new Path(root, shard.folder()).toUri());
    }
    for (String name : searchedFiles(shard)) {
      download(shard, name + MANIFEST, spare);
      Digest copied = download(shard, name, spare);
      if (!copied.equals(Manifests.require(spare.storage(), spare.folder().resolve(name)).data())) {
        throw new IOException(fileOf(shard.folder(), name) + ": differs from its manifest");
      }
    }
    return spare.folder();
  }

  private Digest download(Shard shard, String name, TaskFolder local) throws IOException {
    java.nio.file.Path copy = local.folder().resolve(name);
    try (InputStream in = files().open(fileOf(shard.folder(), name));
        FileOutput out = new FileOutput(local.storage(), copy, new byte[BUFFER_BYTES])) {
      Digest digest = copy(in, out);
      out.finish();
      return digest;
    }
  }
}
