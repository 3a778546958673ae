package org.extsa.internal.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Who may read and write a file, on the stores that have modes.
 *
 * @param group the one that the bits are meant for, or nothing if they treat it like all others
 */
public record Mode(int bits, String group) implements Serializable {
  static final Mode OPEN = new Mode(0666, "");
  static final Mode OWNER = new Mode(0600, "");

  public Mode {
    bits &= 0666;
    group = (bits >> 3 & 7) == (bits & 7) ? "" : group;
  }

  private static boolean hasModes(FileSystem files, Path path) throws IOException {
    return files.hasPathCapability(path, CommonPathCapabilities.FS_PERMISSIONS);
  }

  static Mode of(FileSystem files, FileStatus file) throws IOException {
    return hasModes(files, file.getPath())
        ? new Mode(file.getPermission().toShort(), file.getGroup())
        : OPEN;
  }

  /** Returns what all of some files allow, and the folders above them that the output is not in. */
  public static Mode ofInputs(Configuration settings, List<String> inputs, String output)
      throws IOException {
    Set<Path> seen = new HashSet<>();
    Path place = new Path(output).getFileSystem(settings).makeQualified(new Path(output));
    for (Path above = place.getParent(); above != null; above = above.getParent()) {
      seen.add(above);
    }
    Mode all = OPEN;
    for (String input : inputs) {
      FileSystem files = new Path(input).getFileSystem(settings);
      for (Path path = files.makeQualified(new Path(input));
          path != null && hasModes(files, path) && seen.add(path);
          path = path.getParent()) {
        all = all.and(ofInput(files, path));
      }
    }
    return all;
  }

  private static Mode ofInput(FileSystem files, Path path) throws IOException {
    FileStatus input;
    try {
      input = files.getFileStatus(path);
    } catch (FileNotFoundException onlyCached) {
      return OWNER;
    }
    int bits = input.getPermission().toShort();
    // The mode does not say whom an access control list keeps out.
    return input.hasAcl()
        ? OWNER
        : input.isDirectory()
            ? new Mode(bits & bits << 2, input.getGroup()).forReaders()
            : of(files, input);
  }

  /** Returns the most that keeps out all who may not read this. */
  Mode forReaders() {
    return new Mode(bits & 0444 | (bits & 0444) >> 1, group);
  }

  /** Returns what Hadoop gives a new file. */
  public static Mode usual(Configuration settings) {
    return new Mode(~FsPermission.getUMask(settings).toShort(), "");
  }

  /** Returns what both allow to others. The owner keeps what this one allows. */
  public Mode and(Mode other) {
    Mode both = new Mode(bits & (other.bits | 0600), group.isEmpty() ? other.group : group);
    return other.group.isEmpty() || other.group.equals(both.group) ? both : both.forAnyGroup();
  }

  private Mode forAnyGroup() {
    return new Mode(bits & 0600 | (bits >> 3 & bits & 7) * 011, "");
  }

  /** Says whether a folder has been {@link #giveTo given} this, and is still there. */
  boolean isThatOf(FileSystem files, Path folder) throws IOException {
    try {
      if (!hasModes(files, folder)) {
        return true;
      }
      Mode found = of(files, files.getFileStatus(folder));
      Mode meant = new Mode(bits | 0600, group);
      return found.equals(meant) || found.equals(meant.forAnyGroup());
    } catch (FileNotFoundException swept) {
      return false;
    }
  }

  /** Makes a folder that keeps others out until it is {@link #giveTo given} its mode. */
  public static void makeClosed(FileSystem files, Path folder) throws IOException {
    if (!files.mkdirs(folder.getParent()) || !files.mkdirs(folder, OWNER.permission(true))) {
      throw new IOException(folder + ": cannot make this folder");
    }
  }

  /** Sets the mode of a file, or of all in a folder and then of that. */
  public void giveTo(FileSystem files, Path path) throws IOException {
    if (hasModes(files, path)) {
      giveTo(files, files.getFileStatus(path));
    }
  }

  private void giveTo(FileSystem files, FileStatus entry) throws IOException {
    if (entry.isDirectory()) {
      for (FileStatus inside : files.listStatus(entry.getPath())) {
        giveTo(files, inside);
      }
    }
    Mode given = this;
    try {
      if (!group.isEmpty() && !group.equals(entry.getGroup())) {
        files.setOwner(entry.getPath(), null, group);
      }
    } catch (IOException noMember) {
      given = forAnyGroup();
    }
    files.setPermission(entry.getPath(), given.permission(entry.isDirectory()));
  }

  FsPermission permission(boolean ofFolder) {
    return new FsPermission((short) (ofFolder ? bits | 0700 | (bits & 0444) >> 2 : bits));
  }
}
