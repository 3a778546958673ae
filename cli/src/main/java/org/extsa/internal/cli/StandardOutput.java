package org.extsa.internal.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output, telling a reader that has gone away from a real failure. */
final class StandardOutput extends FilterOutputStream {
  /** The reader has closed the pipe, as {@code head} does. That is no error. */
  static final class ReaderGoneException extends IOException {
    private static final long serialVersionUID = 1;
  }

  StandardOutput(OutputStream out) {
    super(out);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      // The system's words depend on the locale, so a file is told by its kind.
      String cause = String.valueOf(e.getMessage());
      if (cause.contains("space") || Files.isRegularFile(Path.of("/dev/stdout"))) {
        throw new IOException("standard output: " + cause, e);
      }
      throw new ReaderGoneException();
    }
  }
}
