package org.extsa.internal.io.storage;

import java.io.Closeable;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Resources;
import org.jspecify.annotations.Nullable;

/** The real file system. */
public final class DiskStorage implements Storage {
  /** For the classes by which a program enters. All others are handed their storage. */
  public static final Storage INSTANCE = new DiskStorage();

  /**
   * The largest single request. The JDK copies heap bytes through a direct buffer of the request's
   * size, one for each thread, and that memory lies outside the heap.
   */
  public static final int MAX_REQUEST_BYTES = 256 << 10;

  /**
   * Closing any channel to a file drops the process's POSIX lock, so holders are also kept here.
   */
  private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

  @Override
  public OpenFile read(Path file) throws IOException {
    return new ChannelFile(file, FileChannel.open(onDisk(file), StandardOpenOption.READ));
  }

  @Override
  public OpenFile write(Path file) throws IOException {
    return new ChannelFile(file, openForWriting(file));
  }

  private static FileChannel openForWriting(Path file) throws IOException {
    return FileChannel.open(
        file,
        Set.of(StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.CREATE),
        withMode(file, "rw-------"));
  }

  private static FileAttribute<?>[] withMode(Path path, String mode) {
    return isUnix(path)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
        }
        : new FileAttribute<?>[0];
  }

  @Override
  public @Nullable FileInfo stat(Path path) throws IOException {
    try {
      BasicFileAttributes found = Files.readAttributes(onDisk(path), BasicFileAttributes.class);
      Object key = found.fileKey();
      Map<String, Object> unix =
          isUnix(path) ? Files.readAttributes(path, "unix:ctime,mode,gid") : Map.of();
      return new FileInfo(
          found.size(),
          found.lastModifiedTime().to(TimeUnit.NANOSECONDS),
          ((FileTime) unix.getOrDefault("ctime", found.creationTime())).to(TimeUnit.NANOSECONDS),
          found.isRegularFile(),
          found.isDirectory(),
          key != null ? key : path.toRealPath(),
          new Access(
              (int) unix.getOrDefault("mode", Access.OPEN.mode()) & 0777,
              (int) unix.getOrDefault("gid", Access.OPEN.group())));
    } catch (NoSuchFileException | NotDirectoryException missing) {
      return path.equals(STANDARD_INPUT) ? new FileInfo(0, 0, 0, false, false, path) : null;
    }
  }

  /** Other file systems lack mappings, locks or atomic renames. Every path is looked at first. */
  private static Path onDisk(Path path) throws IOException {
    if (!path.getFileSystem().equals(FileSystems.getDefault())) {
      throw Causes.in(
          path,
          "is in a "
              + path.getFileSystem().provider().getScheme()
              + " file system, and only the default one is supported");
    }
    return path;
  }

  @Override
  public void delete(Path path) throws IOException {
    Files.deleteIfExists(path);
  }

  @Override
  public void move(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void createFolder(Path folder) throws IOException {
    try {
      Files.createDirectory(folder, withMode(folder, "rwx------"));
    } catch (FileAlreadyExistsException present) {
      if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
        throw Causes.in(folder, "is in the way; move it");
      }
    }
  }

  @Override
  public List<Path> entries(Path folder, Predicate<String> wanted) throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(
            folder, entry -> wanted.test(String.valueOf(entry.getFileName())))) {
      entries.forEach(found::add);
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return found;
  }

  @Override
  public String machine() {
    return MachineName.VALUE;
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    try (OpenFile open = read(folder)) {
      FolderSync.sync(open, volumeOf(folder));
    } catch (AccessDeniedException unopenable) {
      // Windows opens no folder, and journals its entries without being asked.
    }
  }

  @Override
  public long freeBytes(Path folder) throws IOException {
    if (stat(folder) == null) {
      throw new NoSuchFileException(folder.toString());
    }
    // A file system that reports no size at all is not full.
    File volume = folder.toFile();
    return volume.getTotalSpace() == 0 ? Long.MAX_VALUE / 4 : volume.getUsableSpace();
  }

  @Override
  public boolean sameVolume(Path folder, Path other) throws IOException {
    return volumeOf(folder).equals(volumeOf(other));
  }

  private static Object volumeOf(Path folder) throws IOException {
    return isUnix(folder) ? Files.getAttribute(folder, "unix:dev") : Files.getFileStore(folder);
  }

  private static boolean isUnix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  @Override
  public Path realPath(Path path) throws IOException {
    return path.toRealPath();
  }

  @Override
  public boolean isLink(Path path) {
    return Files.isSymbolicLink(path);
  }

  @Override
  public boolean isWritable(Path folder) {
    return Files.isWritable(folder);
  }

  @Override
  public void setMode(Path path, int mode) throws IOException {
    if (isUnix(path)) {
      // A folder that hands its group down to new files goes on doing so.
      int inheritance = (int) Files.getAttribute(path, "unix:mode") & 02000;
      trySetting(path, "unix:mode", inheritance | mode);
    }
  }

  @Override
  public void setGroup(Path path, int group) throws IOException {
    if (isUnix(path)) {
      trySetting(path, "unix:gid", group);
    }
  }

  private static void trySetting(Path path, String attribute, int value) throws IOException {
    try {
      Files.setAttribute(path, attribute, value);
    } catch (FileSystemException refused) {
      // FAT and many mounted stores have no modes, and a user has only some groups.
    }
  }

  /** Java cannot ask for the umask, and a folder's default ACL would overrule it. */
  @Override
  public Access usualAccess(Path folder) throws IOException {
    long name = ThreadLocalRandom.current().nextLong();
    Path probe = Files.createFile(folder.resolve(Long.toHexString(name) + TEMPORARY_SUFFIX));
    try {
      return statFile(probe).access();
    } finally {
      delete(probe);
    }
  }

  @Override
  public InputStream readStream(Path source) throws IOException {
    if (source.equals(STANDARD_INPUT)) {
      // By its name it could not be opened if it is a socket, and a file would start again.
      return new ChannelInput(source, new FileInputStream(FileDescriptor.in).getChannel(), false);
    } else if (Files.isDirectory(source)) {
      throw Causes.in(source, "is a folder, and a file is needed");
    }
    return new ChannelInput(source, FileChannel.open(source), true);
  }

  @Override
  public @Nullable Closeable tryLock(Path file) throws IOException {
    Path key = file.toAbsolutePath().resolveSibling("").toRealPath().resolve(file.getFileName());
    if (!LOCKED.add(key)) {
      return null;
    }
    try (Resources held = new Resources()) {
      held.add((Closeable) () -> LOCKED.remove(key));
      FileChannel channel = held.add(openForWriting(file));
      FileInfo opened = stat(file);
      boolean locked = tryLock(channel);
      // A holder deletes the file before it lets go, so the lock may be on a file that is gone.
      FileInfo now = stat(file);
      if (!locked || opened == null || now == null || !now.identity().equals(opened.identity())) {
        return null;
      }
      return held.handOver();
    }
  }

  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException unsupported) {
      // Some cluster file systems have no locks, and refusing to work there would help nobody.
      return true;
    }
  }

  /** A channel whose errors name its file. */
  private record ChannelFile(Path path, FileChannel channel) implements OpenFile {
    @Override
    public int read(long position, byte[] target, int offset, int length) throws IOException {
      try {
        return channel.read(
            ByteBuffer.wrap(target, offset, Math.min(length, MAX_REQUEST_BYTES)), position);
      } catch (IOException cause) {
        throw named(path, cause);
      }
    }

    @Override
    public void write(long position, byte[] source, int offset, int length) throws IOException {
      try {
        for (int done = 0; done < length; ) {
          int count = Math.min(length - done, MAX_REQUEST_BYTES);
          done += channel.write(ByteBuffer.wrap(source, offset + done, count), position + done);
        }
      } catch (IOException cause) {
        throw new WriteFailedException(path, cause);
      }
    }

    @Override
    public long size() throws IOException {
      try {
        return channel.size();
      } catch (IOException cause) {
        throw named(path, cause);
      }
    }

    @Override
    public void truncate(long size) throws IOException {
      try {
        channel.truncate(size);
      } catch (IOException cause) {
        throw named(path, cause);
      }
    }

    @Override
    public void sync() throws IOException {
      try {
        channel.force(false);
      } catch (IOException cause) {
        throw new WriteFailedException(path, cause);
      }
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }

  static IOException named(Path path, IOException cause) {
    IOException named = Causes.in(path, String.valueOf(cause.getMessage()));
    named.initCause(cause);
    return named;
  }
}
