package org.extsa.internal.corpus.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.FolderOutput;
import org.extsa.internal.publish.InputFiles;

/** A file for each input file, under the same name. */
final class FolderDestination extends Destination {
  private final Operation operation;
  private final FolderOutput folder;
  private final Documents documents;
  private final byte[] buffer;
  private final Resources current = new Resources();

  FolderDestination(Operation operation, Documents documents, FolderOutput folder) {
    this.operation = operation;
    this.folder = folder;
    this.documents = documents;
    this.buffer = new byte[ByteScanner.bufferBytes(operation.options().memory())];
  }

  @Override
  public void noteInput(InputFiles.Entry file) throws IOException {
    folder.noteInput(file);
  }

  @Override
  public void announce(InputFiles.Entry file, Format format) throws IOException {
    requireRecords(file, format);
    Codec.ofName(file.name().toString()).requireWritable(file.name());
    folder.requireReplaceable(file.name());
  }

  @Override
  public FormatWriter open(Path name, Format format) throws IOException {
    current.close();
    FileOutput file = current.add(new FileOutput(operation.storage(), folder.stage(name), buffer));
    current.add((Closeable) () -> file.finish().sync());
    OutputStream out =
        current.add(Codec.ofName(name.toString()).encoder(file, operation.options().memory()));
    return format.writer(out, documents, operation.options().symbols().orElse(SymbolType.U8));
  }

  @Override
  public void seal() throws IOException {
    current.close();
  }

  @Override
  public void publish() throws IOException {
    folder.publish();
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      current.close();
    }
  }
}
