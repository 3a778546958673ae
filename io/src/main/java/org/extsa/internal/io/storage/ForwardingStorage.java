package org.extsa.internal.io.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A storage that hands every call to another, for decorators to extend. */
public abstract class ForwardingStorage implements Storage {
  private final Storage inner;

  protected ForwardingStorage(Storage inner) {
    this.inner = inner;
  }

  @Override
  public OpenFile read(Path file) throws IOException {
    return inner.read(file);
  }

  @Override
  public OpenFile write(Path file) throws IOException {
    return inner.write(file);
  }

  @Override
  public @Nullable FileInfo stat(Path path) throws IOException {
    return inner.stat(path);
  }

  @Override
  public void delete(Path path) throws IOException {
    inner.delete(path);
  }

  @Override
  public void move(Path from, Path to) throws IOException {
    inner.move(from, to);
  }

  @Override
  public void createFolder(Path folder) throws IOException {
    inner.createFolder(folder);
  }

  @Override
  public List<Path> entries(Path folder, Predicate<String> wanted) throws IOException {
    return inner.entries(folder, wanted);
  }

  @Override
  public String machine() {
    return inner.machine();
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    inner.syncFolder(folder);
  }

  @Override
  public long freeBytes(Path folder) throws IOException {
    return inner.freeBytes(folder);
  }

  @Override
  public @Nullable Closeable tryLock(Path file) throws IOException {
    return inner.tryLock(file);
  }

  @Override
  public boolean sameVolume(Path folder, Path other) throws IOException {
    return inner.sameVolume(folder, other);
  }

  @Override
  public Path realPath(Path path) throws IOException {
    return inner.realPath(path);
  }

  @Override
  public boolean isLink(Path path) throws IOException {
    return inner.isLink(path);
  }

  @Override
  public boolean isWritable(Path folder) throws IOException {
    return inner.isWritable(folder);
  }

  @Override
  public void setMode(Path path, int mode) throws IOException {
    inner.setMode(path, mode);
  }

  @Override
  public void setGroup(Path path, int group) throws IOException {
    inner.setGroup(path, group);
  }

  @Override
  public Access usualAccess(Path folder) throws IOException {
    return inner.usualAccess(folder);
  }

  @Override
  public InputStream readStream(Path source) throws IOException {
    return inner.readStream(source);
  }
}
