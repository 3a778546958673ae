package org.extsa.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.extsa.RefusedException;
import org.extsa.corpus.BadInputException;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.storage.WriteFailedException;
import org.extsa.internal.publish.ShellWords;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns a failure into a line or two: the file, the cause and the way out. */
final class Errors {
  static final int FAILURE = 1;
  static final int USAGE = 2;

  private Errors() {}

  static int usage(Terminal terminal, ParameterException wrong) {
    String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
    String message = String.valueOf(wrong.getMessage());
    terminal.message(message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1));
    List<String> similar =
        wrong instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    terminal.message(
        (similar.isEmpty() ? "" : "did you mean '" + similar.get(0) + "'? ")
            + "see '"
            + command
            + " --help'");
    return USAGE;
  }

  static int failure(Terminal terminal, Throwable failure) {
    if (failure instanceof StandardOutput.ReaderGoneException
        || failure.getCause() instanceof StandardOutput.ReaderGoneException) {
      return 0;
    } else if (Boolean.getBoolean("extsa.debug")) {
      failure.printStackTrace(terminal.err());
    }
    terminal.message(describe(failure));
    return FAILURE;
  }

  static String describe(Throwable failure) {
    if (failure instanceof UncheckedIOException unchecked) {
      return describe(requireNonNull(unchecked.getCause()));
    } else if (failure instanceof RefusedException refused) {
      return refused.getFile() + ": " + refused.getReason() + remedy(refused);
    } else if (failure instanceof BadInputException bad) {
      return bad.getFile() + ": " + bad.getReason() + "; see --format, --field and --skip-bad";
    } else if (failure instanceof FileSystemException onFile) {
      String remedy =
          onFile instanceof WriteFailedException
              ? "; if the disk is full, make room or see --tmp"
              : "";
      return onFile.getFile() + ": " + Causes.of(onFile) + remedy;
    } else if (failure instanceof IOException) {
      return String.valueOf(failure.getMessage());
    } else if (failure instanceof CancellationException) {
      return "interrupted";
    } else if (failure instanceof OutOfMemoryError) {
      return "out of memory (" + failure.getMessage() + "); try a larger --mem, or fewer --threads";
    }
    return "internal error: " + failure + "; EXTSA_JAVA_OPTS=-Dextsa.debug=true shows where";
  }

  static String remedy(RefusedException refused) {
    return switch (refused.kind()) {
      case MEMORY_TOO_SMALL ->
          refused.needed() < 0 ? "; no --mem is enough" : adviseMemory(refused.needed());
      case MEMORY_TOO_LARGE -> "; or give a smaller --mem";
      case DISK_TOO_SMALL -> "; make room, or choose --tmp or -o; --force tries anyway";
      case WIDTH_TOO_SMALL -> "; use --width " + refused.needed() + " or more";
      case PARTIAL_SYMBOL -> "; check --symbols";
      case OUTPUT_EXISTS -> "; --force replaces it, and -o names another file";
      case OUTPUT_IS_INPUT, OUTPUT_UNWRITABLE -> "; name another output with -o";
      case OUTPUT_BUSY -> "; wait for it to end, or name another output with -o";
      case SCRATCH_UNWRITABLE -> "; name another folder with --tmp";
      case NOT_PACKED -> advisePacking(String.valueOf(refused.getFile()));
      case TERMINATOR_UNFIT ->
          refused.needed() < 0
              ? "; name another with --terminator"
              : "; --terminator " + refused.needed() + " would do";
      case INDEX_MISSING, INDEX_STALE -> "";
    };
  }

  private static String advisePacking(String file) {
    String corpus = ShellWords.word(Path.of(file + ".corpus"));
    return "; run 'extsa pack' first, and then name its output: extsa pack %s -o %s"
        .formatted(ShellWords.word(Path.of(file)), corpus);
  }

  private static String adviseMemory(long budget) {
    long limit = MemoryUse.ofThisJvm().limitFor(budget);
    long machine = Long.getLong(JvmFlags.MACHINE_PROPERTY, Long.MAX_VALUE);
    return "; --mem "
        + ProcessMemory.asOption(limit)
        + " would do"
        + (limit <= machine ? "" : ", but this machine or job has only " + Sizes.format(machine));
  }
}
