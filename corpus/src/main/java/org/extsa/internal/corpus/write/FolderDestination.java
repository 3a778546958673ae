package org.extsa.internal.corpus.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.Remains;
import org.extsa.internal.corpus.format.Spills;
import org.extsa.internal.corpus.read.OutputNames;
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
  public Codec announce(DocumentSink.Input input) throws IOException {
    requireRecords(input);
    Path name = input.entry().name();
    Path second = input.format().companionOf(name);
    folder.requireReplaceable(name);
    if (second != null) {
      folder.requireReplaceable(second);
    }
    return OutputNames.codecFor(input, name);
  }

  @Override
  public void append(Source source, Remains remains, Spills spills) throws IOException {
    try (Resources open = new Resources()) {
      Path second = source.format().companionOf(source.name());
      OutputStream companion =
          second == null
              ? OutputStream.nullOutputStream()
              : stage(second, new byte[buffer.length], open);
      OutputStream out =
          open.add(
              source
                  .codec()
                  .encoder(stage(source.name(), buffer, open), operation.options().memory()));
      FormatWriter writer =
          source.format().writer(target(operation, documents, out, companion, spills));
      writer.append(remains);
      writer.finish();
    }
  }

  private OutputStream stage(Path name, byte[] through, Resources open) throws IOException {
    FileOutput file = open.add(new FileOutput(operation.storage(), folder.stage(name), through));
    open.add((Closeable) () -> file.finish().sync());
    return file;
  }

  @Override
  public void publish() throws IOException {
    folder.publish();
  }

  @Override
  public void close() throws IOException {
    folder.close();
  }
}
