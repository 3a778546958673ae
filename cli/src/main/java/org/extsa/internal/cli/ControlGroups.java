package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * The least limits of this process's control groups and of all above them. Slurm and systemd set
 * theirs on a parent, where Java 17 does not look.
 *
 * <p>Every command waits for this in a cold JVM, so it uses no patterns, no lambdas and no
 * channels.
 *
 * @param memory in bytes, or {@link Long#MAX_VALUE} without a limit
 * @param processors rounded up, or {@link Long#MAX_VALUE} without a limit
 */
record ControlGroups(long memory, long processors) {
  private static final long NONE = Long.MAX_VALUE;
  private static final ControlGroups UNLIMITED = new ControlGroups(NONE, NONE);

  /** Reads the limits of the process that a folder such as {@code /proc/self} describes. */
  static ControlGroups of(Path process) {
    ControlGroups least = UNLIMITED;
    String[] groups = read(process.resolve("cgroup")).split("\n", -1);
    for (String line : read(process.resolve("mountinfo")).split("\n", -1)) {
      if (line.contains(" - cgroup")) {
        for (String group : groups) {
          least = least.and(onTheWayUp(line.split(" ", -1), group.split(":", 3)));
        }
      }
    }
    return least;
  }

  /**
   * Returns the limits of a group, if it lies in a mount.
   *
   * @param mount has the group at its top fourth, its folder fifth, and ends with its type, source
   *     and options
   * @param group a number, its controllers, of which version 2 names none, and its path
   */
  private static ControlGroups onTheWayUp(String[] mount, String[] group) {
    if (group.length < 3 || mount.length < 8) {
      return UNLIMITED;
    }
    boolean unified = mount[mount.length - 3].equals("cgroup2");
    String controllers = "," + group[1] + ",";
    if (unified
        ? !group[1].isEmpty()
        : !("," + mount[mount.length - 1] + ",").contains(controllers)) {
      return UNLIMITED;
    }
    Path top = Path.of(mount[4].replace("\\040", " "));
    Path own = top.resolve(Path.of(mount[3]).relativize(Path.of(group[2]))).normalize();
    ControlGroups least = UNLIMITED;
    for (Path folder = own.startsWith(top) ? own : top;
        folder != null && folder.startsWith(top);
        folder = folder.getParent()) {
      least = least.and(unified ? inVersion2(folder) : inVersion1(folder, controllers));
    }
    return least;
  }

  private static ControlGroups inVersion2(Path folder) {
    String[] share = read(folder.resolve("cpu.max")).split(" ", 2);
    return new ControlGroups(
        Math.min(limit(folder, "memory.max"), limit(folder, "memory.high")),
        share.length < 2 ? NONE : processors(limit(share[0]), limit(share[1])));
  }

  private static ControlGroups inVersion1(Path folder, String controllers) {
    return new ControlGroups(
        controllers.contains(",memory,") ? limit(folder, "memory.limit_in_bytes") : NONE,
        controllers.contains(",cpu,")
            ? processors(limit(folder, "cpu.cfs_quota_us"), limit(folder, "cpu.cfs_period_us"))
            : NONE);
  }

  private static long processors(long quota, long period) {
    return quota == NONE ? NONE : (quota - 1) / period + 1;
  }

  private static long limit(Path folder, String name) {
    return limit(read(folder.resolve(name)));
  }

  /** No limit is written as "max", -1, or a number near the largest. */
  private static long limit(String value) {
    try {
      long limit = Long.parseLong(value);
      return limit > 0 && limit < NONE / 2 ? limit : NONE;
    } catch (NumberFormatException unlimited) {
      return NONE;
    }
  }

  private static String read(Path file) {
    try (InputStream in = new FileInputStream(file.toString())) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException missing) {
      return "";
    }
  }

  private ControlGroups and(ControlGroups other) {
    return new ControlGroups(
        Math.min(memory, other.memory), Math.min(processors, other.processors));
  }
}
