package org.extsa.internal.corpus.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.StagedFile;
import org.jspecify.annotations.Nullable;

/** One file for the records of all inputs. */
final class FileDestination extends Destination {
  private final Operation operation;
  private final StagedFile file;
  private final Documents documents;
  private @Nullable DocumentFormat held;
  private @Nullable OutputStream out;

  FileDestination(Operation operation, Documents documents, StagedFile file) {
    this.operation = operation;
    this.file = file;
    this.documents = documents;
  }

  @Override
  public void announce(InputFiles.Entry input, Format format) throws IOException {
    requireRecords(input, format);
    Codec.ofName(file.target().toString()).requireWritable(file.target());
    DocumentFormat name = format.name();
    if (held != null && (held != name || !format.joins(documents))) {
      String why =
          held != name
              ? "both " + held + " and " + name
              : "several documents of the format " + name;
      throw new RefusedException(
          RefusedException.Kind.OUTPUT_UNWRITABLE,
          file.target(),
          "one file cannot hold " + why + ", and a folder can");
    }
    held = name;
  }

  @Override
  public FormatWriter open(Path name, Format format) throws IOException {
    return format.writer(out(), documents, operation.options().symbols().orElse(SymbolType.U8));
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
  public void seal() throws IOException {
    out().close();
    out = null;
    file.seal();
  }

  @Override
  public void publish() throws IOException {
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
