package org.extsa.internal.spark;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.shards.Attempts;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.extsa.internal.shards.ShardStore;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * An index's folder, through Hadoop's file system API. A shard's files are copied to their final
 * place, and their manifests last. So no data is renamed, which object stores cannot do.
 */
public record HadoopStore(Path root, SerializableConfiguration configuration)
    implements ShardStore, Serializable {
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

  public static HadoopStore of(SparkSession spark, String folder) throws IOException {
    SerializableConfiguration configuration = configurationOf(spark);
    Path root = new Path(folder);
    return new HadoopStore(
        root.getFileSystem(configuration.value()).makeQualified(root), configuration);
  }

  /** Returns the path that Spark has spelled as a URI. A serialized lambda calls it. */
  public static String pathOf(String uri) {
    return new Path(URI.create(uri)).toString();
  }

  @Override
  public String name() {
    return root.toString();
  }

  private Path at(String path) {
    return path.isEmpty() ? root : new Path(root, path);
  }

  @Override
  public InputStream open(String path) throws IOException {
    return files().open(at(path));
  }

  @Override
  public long size(String path) throws IOException {
    try {
      return files().getFileStatus(at(path)).getLen();
    } catch (FileNotFoundException missing) {
      return -1;
    }
  }

  @Override
  public List<String> names(String folder) throws IOException {
    try {
      return Stream.of(files().listStatus(at(folder)))
          .map(file -> file.getPath().getName())
          .toList();
    } catch (FileNotFoundException missing) {
      return List.of();
    }
  }

  @Override
  public void delete(String path) throws IOException {
    FileSystem files = files();
    try {
      files.delete(at(path), true);
      if (files.listStatus(at(path).getParent()).length == 0) {
        files.delete(at(path).getParent(), false);
      }
    } catch (FileNotFoundException | PathIsNotEmptyDirectoryException raced) {
      // Another writer was quicker, or the folder went with its last file, as in object stores.
    }
  }

  /** Hadoop's own checksum files would go stale when one machine writes to the index. */
  FileSystem files() throws IOException {
    FileSystem files = root.getFileSystem(configuration.value());
    return files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
  }

  ShardList list() throws IOException {
    return listIn(ShardList.FILE);
  }

  ShardList listIn(String file) throws IOException {
    try (InputStream in = open(file)) {
      return ShardList.parse(at(file).toString(), in);
    }
  }

  @Nullable ShardList listIfAny() throws IOException {
    try {
      return list();
    } catch (FileNotFoundException e) {
      // A local file that may not be read is reported as missing too.
      if (isLocal() && size(ShardList.FILE) >= 0) {
        throw e;
      }
      return null;
    }
  }

  boolean isLocal() {
    return "file".equals(root.toUri().getScheme());
  }

  /** Returns the first of some attempts that is finished and has this mode, or null. */
  @Nullable Shard findFinished(Shard shard, List<String> attempts, List<String> names, Mode mode)
      throws IOException {
    for (String folder : attempts) {
      if (Attempts.isFinished(this, shard.in(folder), names)
          && mode.isThatOf(files(), at(folder))) {
        return shard.in(folder);
      }
    }
    return null;
  }

  /** Copies these files of a local folder to a shard's. */
  void publish(
      Shard shard, List<String> names, Mode mode, Storage storage, java.nio.file.Path local)
      throws IOException {
    Path folder = at(shard.folder());
    FileSystem files = files();
    try (Resources unfinished = new Resources()) {
      unfinished.add((Closeable) () -> files.delete(folder, true));
      Mode.makeClosed(files, folder);
      for (String name : names) {
        upload(storage, local.resolve(name), folder);
      }
      // With its manifests the folder is whole, and another attempt may count on it.
      unfinished.handOver();
    }
    for (String name : names) {
      upload(storage, local.resolve(name + Shard.MANIFEST_SUFFIX), folder);
    }
    mode.giveTo(files, folder);
  }

  private void upload(Storage storage, java.nio.file.Path file, Path folder) throws IOException {
    try (InputStream in = FileInput.open(storage, file);
        FSDataOutputStream out =
            files().create(new Path(folder, String.valueOf(file.getFileName())), false)) {
      copy(in, out);
      out.hsync();
    }
  }

  private static void copy(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int count; (count = in.read(buffer)) >= 0; ) {
      if (TaskContext.get().isInterrupted()) {
        throw new CancellationException();
      }
      out.write(buffer, 0, count);
    }
  }

  /**
   * Returns a local folder with a shard's files: their own, or {@code spare} with copies. A search
   * checks those as it opens them.
   */
  java.nio.file.Path fetch(Shard shard, TaskFolder spare) throws IOException {
    if (isLocal()) {
      return java.nio.file.Path.of(at(shard.folder()).toUri());
    }
    for (String name : Shard.files(false, hasOnlyFmIndex(shard))) {
      download(shard, name + Shard.MANIFEST_SUFFIX, spare);
      download(shard, name, spare);
    }
    return spare.folder();
  }

  private void download(Shard shard, String name, TaskFolder local) throws IOException {
    java.nio.file.Path copy = local.folder().resolve(name);
    try (InputStream in = open(shard.pathOf(name));
        FileOutput out = new FileOutput(local.storage(), copy, new byte[BUFFER_BYTES])) {
      copy(in, out);
      out.finish();
    }
  }
}
