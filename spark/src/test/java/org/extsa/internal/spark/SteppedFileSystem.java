package org.extsa.internal.spark;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.fs.DelegateToFileSystem;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.jspecify.annotations.Nullable;

/** Stands in front of a store, and tells each thread's listener of a step before it is taken. */
public final class SteppedFileSystem extends FilterFileSystem {
  static final ThreadLocal<IOConsumer<String>> LISTENER = ThreadLocal.withInitial(() -> step -> {});

  private static volatile @Nullable FileSystem store;
  private static volatile boolean ignoresConditions;

  public SteppedFileSystem() {
    super(Objects.requireNonNull(store));
  }

  /** Returns settings under which a store's paths lead here. */
  static Configuration before(FileSystem next, boolean withoutConditions) {
    store = next;
    ignoresConditions = withoutConditions;
    String scheme = next.getUri().getScheme();
    Configuration settings = new Configuration(false);
    settings.set("fs." + scheme + ".impl", SteppedFileSystem.class.getName());
    settings.set("fs." + scheme + ".impl.disable.cache", "true");
    settings.set("fs.AbstractFileSystem." + scheme + ".impl", OfContext.class.getName());
    return settings;
  }

  private static void step(String action, Path path) throws IOException {
    LISTENER.get().accept(action + " " + path.getName());
  }

  @Override
  public void initialize(URI name, Configuration settings) {}

  @Override
  public boolean hasPathCapability(Path path, String capability) throws IOException {
    return fs.hasPathCapability(path, capability);
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    step("open", path);
    return fs.open(path, buffer);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    step("stat", path);
    return fs.getFileStatus(path);
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    step("list", path);
    return fs.listStatus(path);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission mode,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    step("create", path);
    FSDataOutputStream file = fs.create(path, mode, overwrite, buffer, copies, block, progress);
    return new FSDataOutputStream(new SteppedStream(file, path), null);
  }

  /** It cannot be synced, which saves time. */
  private static final class SteppedStream extends FilterOutputStream
      implements Abortable, StreamCapabilities {
    private final FSDataOutputStream file;
    private final Path path;

    SteppedStream(FSDataOutputStream file, Path path) {
      super(file);
      this.file = file;
      this.path = path;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      step("write", path);
      file.write(bytes, offset, length);
    }

    @Override
    public boolean hasCapability(String capability) {
      return file.hasCapability(capability);
    }

    @Override
    public AbortableResult abort() {
      return file.abort();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  /** Nothing shows until the stream is closed, so it is one step. */
  @Override
  public FSDataOutputStreamBuilder<?, ?> createFile(Path path) {
    Uncheck.run(() -> step("put", path));
    return ignoresConditions ? new Unconditional(fs, path) : fs.createFile(path);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    step("rename", to);
    return fs.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    step("delete", path);
    return fs.delete(path, recursive);
  }

  private static final class Unconditional
      extends FSDataOutputStreamBuilder<FSDataOutputStream, Unconditional> {
    Unconditional(FileSystem files, Path path) {
      super(files, path);
    }

    @Override
    public Unconditional getThisBuilder() {
      return this;
    }

    @Override
    public FSDataOutputStream build() throws IOException {
      return getFS().create(getPath(), true);
    }
  }

  /** The same for {@code FileContext}. */
  public static final class OfContext extends DelegateToFileSystem {
    public OfContext(URI name, Configuration settings) throws IOException, URISyntaxException {
      super(name, new SteppedFileSystem(), settings, name.getScheme(), false);
    }

    @Override
    public void renameInternal(Path from, Path to, boolean overwrite) throws IOException {
      step("rename", to);
      FileUtil.rename(store, from, to, overwrite ? Options.Rename.OVERWRITE : Options.Rename.NONE);
    }
  }
}
