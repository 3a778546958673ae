package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extsa.internal.io.storage.Storage;

/**
 * The least limits of this process's control groups and of all above them. Slurm and systemd set
 * theirs on a parent, where Java 17 does not look.
 *
 * @param memory in bytes, or {@link Long#MAX_VALUE} without a limit
 * @param processors rounded up, or {@link Long#MAX_VALUE} without a limit
 */
record ControlGroups(long memory, long processors) {
  private static final ControlGroups UNLIMITED = new ControlGroups(Long.MAX_VALUE, Long.MAX_VALUE);

  /** A line of mountinfo: the group at the mount's top, where it is mounted, type, and options. */
  private static final Pattern MOUNT =
      Pattern.compile("(?:\\S+ ){3}(\\S+) (\\S+) .* - (cgroup2?) \\S+ (\\S+)");

  /** Reads the limits of the process that a folder such as {@code /proc/self} describes. */
  static ControlGroups of(Storage storage, Path process) {
    ControlGroups least = UNLIMITED;
    List<String> groups = read(storage, process.resolve("cgroup")).lines().toList();
    for (String line : read(storage, process.resolve("mountinfo")).lines().toList()) {
      Matcher mount = MOUNT.matcher(line);
      if (mount.matches()) {
        for (String group : groups) {
          least = least.and(onTheWayUp(storage, mount, group.split(":", 3)));
        }
      }
    }
    return least;
  }

  /** A group has a number, its controllers, of which version 2 names none, and its path. */
  private static ControlGroups onTheWayUp(Storage storage, Matcher mount, String[] group) {
    boolean mounted =
        group.length == 3
            && (mount.group(3).equals("cgroup2")
                ? group[1].isEmpty()
                : ("," + mount.group(4) + ",").contains("," + group[1] + ","));
    if (!mounted) {
      return UNLIMITED;
    }
    Path top = Path.of(mount.group(2).replace("\\040", " "));
    Path own = top.resolve(Path.of(mount.group(1)).relativize(Path.of(group[2]))).normalize();
    ControlGroups least = at(storage, top);
    for (Path folder = own; folder != null && folder.startsWith(top); folder = folder.getParent()) {
      least = least.and(at(storage, folder));
    }
    return least;
  }

  private static ControlGroups at(Storage storage, Path folder) {
    long memory = Long.MAX_VALUE;
    for (String name : List.of("memory.max", "memory.high", "memory.limit_in_bytes")) {
      memory = Math.min(memory, limit(read(storage, folder.resolve(name))));
    }
    String share = read(storage, folder.resolve("cpu.max"));
    if (share.isEmpty()) {
      share =
          read(storage, folder.resolve("cpu.cfs_quota_us"))
              + " "
              + read(storage, folder.resolve("cpu.cfs_period_us"));
    }
    String[] parts = share.split(" ", 2);
    long quota = parts.length == 2 ? limit(parts[0]) : Long.MAX_VALUE;
    return new ControlGroups(
        memory, quota == Long.MAX_VALUE ? quota : (quota - 1) / limit(parts[1]) + 1);
  }

  /** No limit is written as "max", -1, or a number near the largest. */
  private static long limit(String value) {
    return value.matches("[1-9][0-9]{0,17}") ? Long.parseLong(value) : Long.MAX_VALUE;
  }

  private static String read(Storage storage, Path file) {
    try (InputStream in = storage.readStream(file)) {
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
