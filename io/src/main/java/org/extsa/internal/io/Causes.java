package org.extsa.internal.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Words for what went wrong with a file. The JDK leaves them out of some exceptions. */
public final class Causes {
  private Causes() {}

  /** Returns a failure that names its file. */
  public static FileSystemException in(Object file, String reason) {
    return new FileSystemException(file.toString(), null, reason);
  }

  /** Returns the cause without the file's name. */
  public static String of(FileSystemException failure) {
    String reason = failure.getReason();
    if (reason != null && !reason.isEmpty()) {
      return reason.substring(0, 1).toLowerCase(Locale.ROOT) + reason.substring(1);
    } else if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof NotDirectoryException) {
      return "not a folder";
    }
    return failure.getClass().getSimpleName();
  }

  /** Throws a failure that was caught earlier, if there was one. */
  public static void rethrow(@Nullable Throwable failure) throws IOException {
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
  }
}
