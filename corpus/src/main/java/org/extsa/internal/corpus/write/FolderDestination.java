package org.extsa.internal.corpus.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.bytes.ByteScanner;
import org.extsa.internal.corpus.bytes.Codec;
import org.extsa.internal.corpus.bytes.FileOutput;
import org.extsa.internal.corpus.place.FolderOutput;
import org.extsa.internal.corpus.read.InputFiles;
import org.extsa.internal.io.Resources;
import org.extsa.internal.operation.Operation;

/** A file for each input file, under the same name. */
final class FolderDestination extends Destination {
  private final Operation operation;
  private final FolderOutput folder;
  private final byte[] separator;
  private final byte[] buffer;
  private final Resources current = new Resources();

  FolderDestination(Operation operation, FolderOutput folder, byte[] separator) {
    this.operation = operation;
    this.folder = folder;
    this.separator = separator;
    this.buffer = new byte[ByteScanner.bufferBytes(operation.options())];
  }

  @Override
  public void noteInput(InputFiles.Entry file) throws IOException {
    folder.noteInput(file);
  }

  @Override
  public void announce(InputFiles.Entry file, DocumentFormat format) throws IOException {
    requireRecords(file, format);
    folder.requireReplaceable(file.name());
  }

  @Override
  public RecordEncoder open(Path name, DocumentFormat format) throws IOException {
    current.close();
    FileOutput file = current.add(new FileOutput(operation.storage(), folder.stage(name), buffer));
    current.add((Closeable) () -> file.finish().sync());
    OutputStream out =
        current.add(Codec.ofName(name.toString()).encoder(file, operation.options().memory()));
    return RecordEncoder.of(format, out, separator);
  }

  @Override
  public void publish() throws IOException {
    current.close();
    folder.publish();
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      current.close();
    }
  }
}
