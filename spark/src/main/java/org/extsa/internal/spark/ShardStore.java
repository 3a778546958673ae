package org.extsa.internal.spark;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.extsa.internal.corpus.packed.HeldFile;
import org.extsa.internal.corpus.packed.Shard;
import org.extsa.internal.corpus.packed.ShardList;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.ManifestJson;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.scratch.Scratch;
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

  /** Hadoop's own checksum files would go stale when a query notes new times in a manifest. */
  private FileSystem files() throws IOException {
    FileSystem files = root.getFileSystem(configuration.value());
    return files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
  }

  ShardList list() throws IOException {
    Path file = new Path(root, ShardList.FILE);
    try (InputStream in = files().open(file)) {
      return ShardList.parse(file.toString(), in);
    }
  }

  /**
   * Fails before the work if the folder cannot be made, or its list is not one of ours. Only a
   * local folder can be locked. Returns the index that is there, or null.
   */
  @Nullable ShardList claim(Resources held) throws IOException {
    if (!files().mkdirs(root)) {
      throw new IOException(root + ": cannot make this folder");
    } else if (isLocal()) {
      held.add(TaskFolder.lock(java.nio.file.Path.of(root.toUri())));
    }
    return listIfAny();
  }

  private @Nullable ShardList listIfAny() throws IOException {
    return files().exists(new Path(root, ShardList.FILE)) ? list() : null;
  }

  private boolean isLocal() {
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

  void forEachInput(ShardList index, IOConsumer<HeldFile> inputs) throws IOException {
    HeldFile.forEach(root.toString(), index, name -> files().open(new Path(root, name)), inputs);
  }

  /** Returns the folder of a finished attempt with this content, or null. */
  @Nullable String findWhole(int number, String content, List<String> names) throws IOException {
    for (String attempt : foldersIn(new Path(root, Shard.parentOf(number)), Shard.ATTEMPT)) {
      String folder = Shard.parentOf(number) + "/" + attempt;
      if (attempt.startsWith(content) && isWhole(folder, names)) {
        return folder;
      }
    }
    return null;
  }

  private List<String> foldersIn(Path folder, Pattern names) throws IOException {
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
  String publish(int number, String content, List<String> names, TaskFolder local)
      throws IOException {
    String folder = Shard.newFolder(number, content);
    FileSystem files = files();
    try (Resources unfinished = new Resources()) {
      unfinished.add((Closeable) () -> files.delete(new Path(root, folder), true));
      for (String name : names) {
        upload(local, folder, name);
      }
      // With its manifests the folder is whole, and another attempt may count on it.
      unfinished.handOver();
    }
    for (String name : names) {
      upload(local, folder, name + MANIFEST);
    }
    return folder;
  }

  private void upload(TaskFolder local, String folder, String name) throws IOException {
    try (InputStream in = FileInput.open(local.storage(), local.folder().resolve(name));
        FSDataOutputStream out = files().create(fileOf(folder, name), false)) {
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

  /**
   * Makes some shards the index, unless that is no longer the {@code earlier} one, and then deletes
   * what it does not need. It has the symbols and the case of another list.
   */
  void commit(@Nullable ShardList earlier, List<Shard> shards, ShardList like, byte[] inputs)
      throws IOException {
    CRC32C checksum = new CRC32C();
    checksum.update(inputs);
    ShardList list =
        new ShardList(
            like.symbols(),
            shards,
            like.upper(),
            HexFormat.of().toHexDigits((int) checksum.getValue()));
    if (!Objects.equals(earlier, listIfAny())) {
      throw new IOException(root + ": has been changed by another writer; run this one again");
    }
    for (Shard shard : list.shards()) {
      if (!isWhole(shard.folder(), searchedFiles(shard))) {
        throw new IOException(
            new Path(root, shard.folder())
                + ": is not whole; the driver and all executors must see the same folder");
      }
    }
    String inputList = HeldFile.listOf(list.inputs());
    replace(inputList, inputs);
    replace(ShardList.FILE, list.toJson());
    deleteAllBut(shards.stream().map(Shard::folder).collect(Collectors.toSet()));
    for (FileStatus other :
        files().listStatus(root, file -> HeldFile.LIST.matcher(file.getName()).matches())) {
      if (!other.getPath().getName().equals(inputList)) {
        files().delete(other.getPath(), false);
      }
    }
  }

  private void replace(String name, byte[] content) throws IOException {
    FileSystem files = files();
    Path target = new Path(root, name);
    Path draft = target.suffix(Scratch.SUFFIX);
    try (FSDataOutputStream out = files.create(draft, true)) {
      out.write(content);
      out.hsync();
    }
    // HDFS and S3 do not rename over a file, so there a reader may find no list for a moment.
    if (!tryRename(draft, target) && !(files.delete(target, false) && tryRename(draft, target))) {
      throw new IOException(target + ": cannot be replaced by " + draft.getName());
    }
  }

  private boolean tryRename(Path from, Path to) throws IOException {
    try {
      return files().rename(from, to);
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException e) {
      return false;
    }
  }

  private void deleteAllBut(Set<String> listed) throws IOException {
    FileSystem files = files();
    for (String shard : foldersIn(root, Shard.PARENT)) {
      Path parent = new Path(root, shard);
      for (String attempt : foldersIn(parent, Shard.ATTEMPT)) {
        if (!listed.contains(shard + "/" + attempt)) {
          files.delete(new Path(parent, attempt), true);
        }
      }
      try {
        if (files.listStatus(parent).length == 0) {
          files.delete(parent, false);
        }
      } catch (FileNotFoundException gone) {
        // In an object store a folder goes with its last file, at once or a little later.
      }
    }
  }
}
