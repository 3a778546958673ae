package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlGroupsTest {
  @TempDir Path root;

  private void write(String name, String content) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), content + "\n");
  }

  private ControlGroups read() {
    return ControlGroups.of(root.resolve("self"));
  }

  @Test
  void takesTheLeastOnTheWayUpInVersion2() throws IOException {
    write("self/cgroup", "0::/slurm/job_7/step_0/task_0");
    write("self/mountinfo", "30 24 0:26 / " + root + "/fs rw shared:4 - cgroup2 cgroup2 rw");
    write("fs/slurm/memory.max", "900000000000");
    write("fs/slurm/job_7/memory.max", "4294967296");
    write("fs/slurm/job_7/cpu.max", "250000 100000");
    write("fs/slurm/job_8/memory.max", "1000");
    write("fs/slurm/job_7/step_0/task_0/memory.max", "max");
    write("fs/slurm/job_7/step_0/task_0/cpu.max", "max 100000");
    assertThat(read()).isEqualTo(new ControlGroups(4L << 30, 3));
  }

  @Test
  void readsVersion1WhereOnlyAPartIsMounted() throws IOException {
    write("self/cgroup", "4:memory:/pod/a\n3:cpu,cpuacct:/pod/b");
    write(
        "self/mountinfo",
        "1 0 0:1 /pod %s/m rw - cgroup cgroup rw,memory\n".formatted(root)
            + "2 0 0:2 /pod %s/c rw - cgroup cgroup rw,cpu,cpuacct".formatted(root));
    write("m/memory.limit_in_bytes", "9223372036854771712");
    write("m/a/memory.limit_in_bytes", "1048576");
    write("c/cpu.cfs_quota_us", "100000");
    write("c/cpu.cfs_period_us", "100000");
    write("c/b/cpu.cfs_quota_us", "-1");
    assertThat(read()).isEqualTo(new ControlGroups(1 << 20, 1));
  }

  @Test
  void findsNoLimitOnAnotherSystem() {
    assertThat(read()).isEqualTo(new ControlGroups(Long.MAX_VALUE, Long.MAX_VALUE));
  }
}
