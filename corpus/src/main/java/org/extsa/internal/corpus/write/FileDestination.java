package org.extsa.internal.corpus.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.RefusedException;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.bytes.Codec;
import org.extsa.internal.corpus.place.StagedFile;
import org.extsa.internal.corpus.read.InputFiles;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/** One file for the records of all inputs. */
final class FileDestination extends Destination {
  private final Operation operation;
  private final StagedFile file;
  private final byte[] separator;
  private @Nullable DocumentFormat held;
  private @Nullable OutputStream out;

  FileDestination(Operation operation, StagedFile file, byte[] separator) {
    this.operation = operation;
    this.file = file;
    this.separator = separator;
  }

  @Override
  public void announce(InputFiles.Entry input, DocumentFormat format) throws IOException {
    requireRecords(input, format);
    boolean hasBorders =
        format == DocumentFormat.TOKENS
            ? separator.length > 0
            : format != DocumentFormat.TEXT && format != DocumentFormat.RAW;
    if (held != null && (held != format || !hasBorders)) {
      String why =
          held != format
              ? "both " + held + " and " + format
              : "several documents of the format " + format;
      throw new RefusedException(
          RefusedException.Kind.OUTPUT_UNWRITABLE,
          file.target(),
          "one file cannot hold " + why + ", and a folder can");
    }
    held = format;
  }

  @Override
  public RecordEncoder open(Path name, DocumentFormat format) throws IOException {
    return RecordEncoder.of(format, out(), separator);
  }

  /** An encoder takes memory, so it is made only after the sort. */
  private OutputStream out() throws IOException {
    if (out == null) {
      out =
          Codec.ofName(file.target().toString()).encoder(file.out(), operation.options().memory());
    }
    return out;
  }

  @Override
  public void publish() throws IOException {
    out().close();
    out = null;
    file.publish(FileKind.RECORDS);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (out != null) {
        out.close();
      }
    }
  }
}
