package org.extsa.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.format.Sizes;

/**
 * Prints the JVM flags for a command line, one a line. The launchers run this first, in a JVM whose
 * heap is capped at half of the machine's or the container's memory: the default of {@code --mem}.
 */
public final class JvmFlags {
  private static final String OPTION = "--mem";

  private JvmFlags() {}

  public static void main(String[] arguments) {
    long half = Runtime.getRuntime().maxMemory();
    for (String flag : flags(limit(arguments, half), Runtime.version().feature())) {
      System.out.println(flag);
    }
  }

  /** Returns the limit that a command line sets. A wrong one is left for the command to report. */
  static long limit(String[] arguments, long half) {
    long step = 4 * ProcessMemory.MIB;
    long limit = (half + step / 2) / step * step;
    for (int i = 0; i < arguments.length && !arguments[i].equals("--"); i++) {
      try {
        if (arguments[i].equals(OPTION) && i + 1 < arguments.length) {
          limit = Sizes.parse(arguments[i + 1]);
        } else if (arguments[i].startsWith(OPTION + "=")) {
          limit = Sizes.parse(arguments[i].substring(OPTION.length() + 1));
        }
      } catch (IllegalArgumentException malformed) {
        limit = 0;
      }
    }
    // A heap far beyond the machine cannot even be reserved, and would not help.
    return Math.max(ProcessMemory.LEAST, Math.min(limit, 2 * half));
  }

  static List<String> flags(long limit, int javaRelease) {
    long heap = ProcessMemory.heap(limit);
    List<String> flags = new ArrayList<>();
    flags.add("-Dextsa.mem=" + limit);
    flags.add("-Xmx" + heap);
    // Untouched heap is not resident, and a heap that never resizes never collects for it.
    flags.add("-Xms" + heap);
    flags.add("-Xmn" + ProcessMemory.YOUNG_BYTES);
    // The other collectors keep tables and threads outside the heap.
    flags.add("-XX:+UseSerialGC");
    flags.add("-XX:+UseTransparentHugePages");
    flags.add("-XX:CICompilerCount=2");
    // One code heap in place of three, each of which would round up to a huge page.
    flags.add("-XX:ReservedCodeCacheSize=64m");
    // The hot loops are small. Inlining them into their callers only makes the compiler slow and large.
    flags.add("-XX:InlineSmallCode=500");
    flags.add("-XX:FreqInlineSize=120");
    flags.add("-XX:-UsePerfData");
    flags.add("-Dextsa.lz4.native=true");
    for (String name : List.of("java.lang", "java.lang.reflect", "sun.nio.ch")) {
      flags.add("--add-opens=java.base/" + name + "=ALL-UNNAMED");
    }
    for (String name : List.of("jdk.internal.ref", "jdk.internal.misc")) {
      flags.add("--add-exports=java.base/" + name + "=ALL-UNNAMED");
    }
    if (javaRelease >= 22) {
      flags.add("--enable-native-access=ALL-UNNAMED");
    }
    if (javaRelease >= 23) {
      flags.add("--sun-misc-unsafe-memory-access=allow");
    }
    return flags;
  }
}
