package org.extsa.internal.io.mapped;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.SyncMode;
import net.openhft.chronicle.core.Jvm;
import net.openhft.chronicle.core.OS;
import net.openhft.chronicle.core.io.BackgroundResourceReleaser;
import net.openhft.chronicle.core.io.ReferenceOwner;

/** Maps through Chronicle Bytes. */
final class ChronicleMapper implements Mapper {
  /** Chronicle rounds its chunks up to pages, which have at most this size. */
  private static final int PAGE_BITS = 16;

  private static boolean started;

  private final net.openhft.chronicle.bytes.MappedFile file;
  private final ReferenceOwner owner;
  private final List<MappedBytesStore> stores = new ArrayList<>();
  private final int mappingBytes;

  ChronicleMapper(Path path, int mappingBytes) throws IOException {
    start();
    this.mappingBytes = mappingBytes;
    this.owner = ReferenceOwner.temporary("extsa");
    this.file =
        net.openhft.chronicle.bytes.MappedFile.mappedFile(
            path.toFile(), mappingBytes, OVERLAP, true);
    file.syncMode(SyncMode.NONE);
  }

  /**
   * Loads Chronicle. Left alone it would take system properties from files in and above the working
   * folder, and make folders there or in the temporary one.
   */
  static synchronized void start() {
    if (started) {
      return;
    }
    // extsa never uses the network, and a library prints nothing.
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
    Map<String, String> lent = new HashMap<>();
    lent.put("system.properties", "org/extsa/internal/io/mapped/none.properties");
    // No folder can be made under this name.
    lent.put("project.build.directory", "\0");
    lent.keySet().removeIf(name -> System.getProperty(name) != null);
    lent.forEach(System::setProperty);
    try {
      Jvm.init();
      started = OS.pageSize() > 0;
    } finally {
      lent.keySet().forEach(System::clearProperty);
    }
  }

  /** Says whether Chronicle can map such mappings in this JVM, without loading it. */
  static boolean fits(int mappingBits) {
    Module base = Object.class.getModule();
    Module ours = ChronicleMapper.class.getModule();
    return mappingBits >= PAGE_BITS
        && Stream.of("java.lang", "java.lang.reflect", "sun.nio.ch")
            .allMatch(name -> base.isOpen(name, ours))
        && Stream.of("jdk.internal.ref", "jdk.internal.misc")
            .allMatch(name -> base.isExported(name, ours));
  }

  @Override
  public Region map(int mapping) throws IOException {
    long start = (long) mapping * mappingBytes;
    MappedBytesStore store = file.acquireByteStore(owner, start);
    stores.add(store);
    return offset -> store.readLong(start + offset);
  }

  @Override
  public void close() {
    stores.forEach(store -> store.release(owner));
    file.releaseLast();
    BackgroundResourceReleaser.releasePendingResources();
  }
}
