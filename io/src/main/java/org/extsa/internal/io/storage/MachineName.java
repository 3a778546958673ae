package org.extsa.internal.io.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;

/** What tells this machine, or container, from others. It asks no name server. */
final class MachineName {
  static final String VALUE = find();

  private MachineName() {}

  private static String find() {
    try {
      Path id = Path.of("/etc/machine-id");
      return Files.readString(Path.of("/proc/sys/kernel/hostname"), ISO_8859_1)
          + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
          + (Files.isReadable(id) ? Files.readString(id, ISO_8859_1) : "");
    } catch (IOException notLinux) {
      // Without a name, every other process counts as one on another machine.
      return Objects.requireNonNullElseGet(
          System.getenv("COMPUTERNAME"), () -> UUID.randomUUID().toString());
    }
  }
}
