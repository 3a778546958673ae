package org.extsa.internal.cli;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.stream.Stream;

/** The most heap that the JVM has had in use since a start, uncollected garbage included. */
record HeapGauge(long startBytes) {
  static HeapGauge start() {
    ManagementFactory.getMemoryMXBean().gc();
    pools().forEach(MemoryPoolMXBean::resetPeakUsage);
    return new HeapGauge(sumOfPeaks());
  }

  long peakBytes() {
    return sumOfPeaks() - startBytes;
  }

  private static long sumOfPeaks() {
    return pools().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum();
  }

  private static Stream<MemoryPoolMXBean> pools() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP);
  }
}
