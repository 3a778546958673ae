package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.extsa.Options;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.internal.io.Sizes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that works on a text. */
final class CommonOptions extends SharedOptions {
  @Option(
      names = "--mem",
      paramLabel = "SIZE",
      converter = MemoryLimit.class,
      description =
          "The most resident memory of the whole process, such as 512m or 2g. At least 128m."
              + " Default: half of the machine's or the container's.")
  @Nullable Long memory;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Positive.class,
      description = "The most threads that compute at once. Default: all processors.")
  @Nullable Integer threads;

  @Option(
      names = "--symbols",
      paramLabel = "TYPE",
      description = "u8, u16 or u32, little-endian. Default: as the index says, or else u8.")
  @Nullable SymbolType symbols;

  @Option(
      names = "--tmp",
      paramLabel = "DIR",
      description =
          "The folder for scratch. Repeat it for several disks. Default: beside the output, or for a query the system's temporary folder.")
  List<Path> scratch = new ArrayList<>();

  @Option(names = "--stats", paramLabel = "FILE", description = "Writes time and I/O as JSON.")
  @Nullable Path stats;

  @Option(
      names = "--force",
      description = "Replaces a file that extsa did not write, and starts with too little disk.")
  boolean force;

  @Option(
      names = {"-q", "--quiet"},
      description = "Shows no progress.")
  boolean quiet;

  /**
   * Returns the limit for the process, or null if it was started without the launcher or a limit.
   */
  @Nullable Long limit() {
    Long sized = Long.getLong("extsa.mem");
    return sized != null ? sized : memory;
  }

  /** Returns the options of a command that maps an index. */
  Options toQueryOptions() {

    Long limit = limit();
    return (limit == null ? toOptions() : toOptions().memory(MemoryUse.QUERY.budget(limit)))
        .build();
  }

  Options.Builder toOptions() {
    Long limit = limit();
    long budget = ProcessMemory.budgetOfThisJvm();
    Options.Builder options =
        Options.builder()
            .memory(
                limit == null
                    ? budget * 3 / 4
                    : Math.min(budget, MemoryUse.ofThisJvm().budget(limit)))
            .force(force)
            .cpuClocks(stats != null)
            .keepCheckpoints(true)
            .cancelWhen(main().interruption::isRequested)
            .listener(new ProgressDisplay(main().terminal, quiet));
    if (threads != null) {
      options.threads(threads);
    }
    if (symbols != null) {
      options.symbols(symbols);
    }
    return options.scratchFolders(scratch);
  }

  /** Checks {@code --stats} before the work. {@code files} are the command's inputs and outputs. */
  StatsFile openStats(List<Path> files) throws IOException {
    return new StatsFile(main().storage, stats, files, force);
  }

  /** Prints a line about finished work, unless quiet. */
  void summarize(String done, Report report) {
    if (!quiet) {
      main().terminal.message(done + " in " + ProgressDisplay.format(report.time()));
    }
  }

  static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String value) {
      long bytes = parse(value);
      if (bytes <= 0) {
        throw new TypeConversionException("'" + value + "' is not a positive size");
      }
      return bytes;
    }

    static long parse(String value) {
      try {
        return Sizes.parse(value);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  static final class MemoryLimit implements ITypeConverter<Long> {
    @Override
    public Long convert(String value) {
      long bytes = Size.parse(value);
      if (bytes < ProcessMemory.LEAST) {
        throw new TypeConversionException("'" + value + "' is less than the least, 128m");
      }
      return bytes;
    }
  }

  static final class Natural implements ITypeConverter<Long> {
    @Override
    public Long convert(String value) {
      if (!value.matches("[0-9]{1,18}")) {
        throw new TypeConversionException("'" + value + "' is not a number from 0 up");
      }
      return Long.valueOf(value);
    }
  }

  /** Digits are a symbol's number, and any other ASCII character stands for itself. */
  static final class Symbol implements ITypeConverter<Long> {
    @Override
    public Long convert(String value) {
      if (value.matches("[0-9]{1,10}")) {
        return Long.valueOf(value);
      } else if (value.matches("\\p{ASCII}")) {
        return (long) value.charAt(0);
      }
      throw new TypeConversionException("'" + value + "' is not one ASCII character or a number");
    }
  }

  static final class Positive implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      if (!value.matches("0*[1-9][0-9]{0,8}")) {
        throw new TypeConversionException("'" + value + "' is not a positive number");
      }
      return Integer.valueOf(value);
    }
  }
}
