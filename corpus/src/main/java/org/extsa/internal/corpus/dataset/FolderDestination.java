package org.extsa.internal.corpus.dataset;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.FolderOutput;
import org.extsa.internal.publish.InputFiles;

/** A file for each input file, under the same name. */
final class FolderDestination extends Destination {
  private final Operation operation;
  private final FolderOutput folder;

  FolderDestination(Operation operation, FolderOutput folder) {
    this.operation = operation;
    this.folder = folder;
  }

  @Override
  public void noteInput(InputFiles.Entry file) throws IOException {
    folder.noteInput(file);
  }

  @Override
  Codec announce(ReadFile input) throws IOException {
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
  boolean writesApart() {
    return true;
  }

  @Override
  Job next(Source source) throws IOException {
    Path secondName = source.format().companionOf(source.name());
    Path second = secondName == null ? null : folder.stage(secondName);
    Path first = folder.stage(source.name());
    return (content, means, buffer) -> {
      try (Resources open = new Resources()) {
        OutputStream companion =
            second == null
                ? OutputStream.nullOutputStream()
                : create(second, new byte[buffer.length], open);
        OutputStream out =
            open.add(
                source.codec().encoder(create(first, buffer, open), operation.options().memory()));
        FormatWriter.Target target = means.withStreams(out, companion);
        FormatWriter writer = source.format().writer(target);
        content.accept(writer, target);
        writer.finish();
      }
    };
  }

  private OutputStream create(Path staged, byte[] through, Resources open) throws IOException {
    FileOutput file = open.add(new FileOutput(operation.storage(), staged, through));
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
