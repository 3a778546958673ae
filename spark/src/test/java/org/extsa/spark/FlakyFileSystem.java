package org.extsa.spark;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Local files under the scheme {@code flaky}. It notes its files, and can refuse to create some.
 */
public final class FlakyFileSystem extends RawLocalFileSystem {
  static final List<String> CREATED = new CopyOnWriteArrayList<>();
  static final List<String> OPENED = new CopyOnWriteArrayList<>();
  static volatile Predicate<String> refuses = path -> false;

  static void reset() {
    CREATED.clear();
    OPENED.clear();
    refuses = path -> false;
  }

  @Override
  public URI getUri() {
    return URI.create("flaky:///");
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    if (refuses.test(path.toString())) {
      throw new IOException("refused " + path);
    }
    CREATED.add(path.toString());
    return super.create(path, overwrite, buffer, copies, block, progress);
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
    return create(path, overwrite, buffer, copies, block, progress);
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    OPENED.add(path.toString());
    return super.open(path, buffer);
  }

  /** Hadoop reads local modes only under the scheme {@code file}. */
  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return false;
  }

  /** Like an object store, it does not rename over a file. */
  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return !exists(to) && super.rename(from, to);
  }
}
