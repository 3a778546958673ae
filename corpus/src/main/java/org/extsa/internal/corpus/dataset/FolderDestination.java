package org.extsa.internal.corpus.dataset;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Format.Trait;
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
  boolean takesDescription(Path name) throws IOException {
    folder.requireReplaceable(name);
    return true;
  }

  @Override
  void describe(Path name, IOConsumer<OutputStream> content) throws IOException {
    try (Resources open = new Resources()) {
      content.accept(create(folder.stage(name), new byte[ByteScanner.HEAD_BYTES], open));
    }
  }

  @Override
  void forEachFile(FolderOutput.Visitor visitor) throws IOException {
    folder.forEachStaged(visitor);
  }

  @Override
  Job next(Source source, boolean emptied) throws IOException {
    Source mate = source.mate();
    Path secondName = mate != null ? mate.name() : source.format().companionOf(source.name());
    Codec secondCodec = mate != null ? mate.codec() : Codec.NONE;
    // Light files are written side by side.
    Codec.Means encoding =
        new Codec.Means(
            operation.options().memory() / (mate != null ? 2 : 1),
            source.light() ? 1 : operation.options().threads(),
            operation.monitor());
    Path second = secondName == null ? null : folder.stage(secondName);
    Path first = folder.stage(source.name());
    return (content, means, buffer) -> {
      try (Resources open = new Resources()) {
        OutputStream companion =
            second == null
                ? null
                : open.add(
                    secondCodec.encoder(create(second, new byte[buffer.length], open), encoding));
        FileOutput file = create(first, buffer, open);
        OutputStream out = open.add(source.codec().encoder(file, encoding));
        FormatWriter.Target target = means.withStreams(out, companion == null ? out : companion);
        FormatWriter writer = source.format().writer(target);
        content.accept(writer, target);
        writer.finish();
        if (emptied || (source.format().has(Trait.NEVER_EMPTY) && file.position() == 0)) {
          Stream.of(first, second).filter(Objects::nonNull).forEach(folder::withdraw);
          means
              .warnings()
              .count("nothing is left of %d of the inputs, so they have no output file");
        }
      }
    };
  }

  private FileOutput create(Path staged, byte[] through, Resources open) throws IOException {
    FileOutput file = open.add(new FileOutput(operation.storage(), staged, through));
    open.add((Closeable) () -> file.finish().sync());
    return file;
  }

  @Override
  void seal() throws IOException {
    folder.seal();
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
