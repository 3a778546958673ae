package org.extsa.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.extsa.internal.io.Sizes;

/**
 * Prints the name of this JVM's class archive, and the flags for a command line, one a line. The
 * launcher runs this first, in a JVM whose heap is capped at half of the machine's or the
 * container's memory: the default of {@code --mem}.
 */
public final class JvmFlags {
  private static final String OPTION = "--mem";

  /** The memory of the machine or the job, beyond which {@code --mem} has no effect. */
  static final String MACHINE_PROPERTY = "extsa.machine";

  /** The launchers put the user's JVM options here. A heap or a collector would break the limit. */
  private static final String INHERITED = "EXTSA_INHERITED_OPTIONS";

  private JvmFlags() {}

  public static void main(String[] arguments) {
    ControlGroups groups = ControlGroups.of(Path.of("/proc/self"));
    long half = Math.min(Runtime.getRuntime().maxMemory(), groups.memory() / 2);
    MemoryUse use = MemoryUse.ofCommand(arguments.length > 0 ? arguments[0] : "");
    List<String> flags = properties(Objects.requireNonNullElse(System.getenv(INHERITED), ""));
    flags.addAll(flags(limit(arguments, half), use, Runtime.version().feature()));
    if (use != MemoryUse.QUERY && SmallJob.isNamedBy(arguments)) {
      flags.add("-XX:TieredStopAtLevel=1");
    }
    flags.add("-D" + MACHINE_PROPERTY + "=" + 2 * half);
    if (groups.processors() < Runtime.getRuntime().availableProcessors()) {
      flags.add("-XX:ActiveProcessorCount=" + groups.processors());
    }
    flags.add(0, archiveName());
    System.out.println(String.join("\n", flags));
  }

  private static List<String> properties(String options) {
    List<String> properties = new ArrayList<>();
    for (String option : options.replace('\n', ' ').replace('\t', ' ').split(" ", -1)) {
      if (option.startsWith("-D")) {
        properties.add(option);
      }
    }
    return properties;
  }

  /** An archive of parsed classes halves the start-up time, and is valid for one JVM only. */
  private static String archiveName() {
    String jvm = System.getProperty("java.home") + System.getProperty("java.vm.version");
    return "extsa-" + Integer.toHexString(jvm.hashCode()) + ".jsa";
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

  static List<String> flags(long limit, MemoryUse use, int javaRelease) {
    long heap = use.heap(limit);
    List<String> flags = new ArrayList<>();
    // Some flags exist only on some systems or releases, and none is worth a warning.
    flags.add("-XX:+IgnoreUnrecognizedVMOptions");
    flags.add("-XX:-PrintWarnings");
    flags.add("-Dextsa.mem=" + limit);
    flags.add("-Xmx" + heap);
    flags.add("-Xms" + use.firstHeap(limit));
    if (use == MemoryUse.CODECS) {
      flags.add("-XX:-ShrinkHeapInSteps");
      // Compiling a deep chain of readers into one method would take up to 20 MiB outside the heap.
      flags.add("-XX:MaxNodeLimit=14000");
      flags.add("-XX:NodeLimitFudgeFactor=1000");
    }
    flags.add("-D" + MemoryUse.PROPERTY + "=" + use);
    long young = ProcessMemory.young(heap);
    flags.add("-Xmn" + young);
    if (use == MemoryUse.SORTING) {
      flags.add("-XX:MaxHeapFreeRatio=100");
      // Unrolling further gains less in these loops than it costs to compile.
      flags.add("-XX:LoopMaxUnroll=2");
      // Buffers outlive the nursery, so they would only be copied out of it.
      flags.add("-XX:PretenureSizeThreshold=16k");
    } else if (young > ProcessMemory.young(0)) {
      // Each collection scans a table of the whole heap, so work arrays must not cause them.
      flags.add("-XX:PretenureSizeThreshold=64k");
    }
    // The other collectors keep tables and threads outside the heap.
    flags.add("-XX:+UseSerialGC");
    flags.add("-XX:+UseTransparentHugePages");
    flags.add("-XX:CICompilerCount=2");
    // One code heap in place of three, each of which would round up to a huge page.
    flags.add("-XX:ReservedCodeCacheSize=64m");
    // Inlining the small hot loops into their callers only makes the compiler slow and large.
    flags.add("-XX:InlineSmallCode=500");
    flags.add("-XX:FreqInlineSize=120");
    flags.add("-XX:-UsePerfData");
    // picocli's classes are too old to be archived, and slow to verify.
    flags.add("-XX:+UnlockDiagnosticVMOptions");
    flags.add("-XX:-BytecodeVerificationRemote");
    flags.add("-Dpicocli.converters.excludes=java.(sql|time).*");
    flags.add("-Dpicocli.disable.closures=true");
    // Only the loops that do the work are worth the optimizing compiler's time and memory.
    flags.add("-XX:Tier4InvocationThreshold=40000");
    flags.add("-XX:Tier4CompileThreshold=40000");
    flags.add("-XX:Tier4MinInvocationThreshold=30");
    flags.add("-XX:Tier4BackEdgeThreshold=200000");
    flags.add("-XX:Tier3BackEdgeThreshold=10000");
    flags.add("-XX:CompileCommand=quiet");
    flags.add("-XX:CompileCommand=inline,org.extsa.internal.io.Bits::*");
    flags.add("-XX:CompileCommand=dontinline,org.extsa.internal.io.scratch.ScratchFile::*");
    flags.add("-XX:CompileCommand=dontinline,org.extsa.internal.operation.Workers*::*");
    flags.add("-XX:CompileCommand=dontinline,org.extsa.internal.operation.CpuAccount::*");
    flags.add("-Dextsa.lz4.native=true");

    if (javaRelease >= 23) {
      flags.add("--sun-misc-unsafe-memory-access=allow");
    }
    return flags;
  }
}
