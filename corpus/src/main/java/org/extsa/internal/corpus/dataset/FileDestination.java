package org.extsa.internal.corpus.dataset;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Resources;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.StagedFile;
import org.jspecify.annotations.Nullable;

/** One file for the records of all inputs, or a pair if their format has one. */
final class FileDestination extends Destination {
  private final Operation operation;
  private final StagedFile file;

  private final List<InputFiles> inputs;
  private final Resources held = new Resources();
  private final Resources encoder = new Resources();
  private @Nullable ReadFile first;
  private @Nullable StagedFile companion;
  private @Nullable FormatWriter writer;
  private FormatWriter.@Nullable Target target;

  FileDestination(Operation operation, StagedFile file, List<InputFiles> inputs) {
    this.operation = operation;
    this.file = held.add(file);

    this.inputs = inputs;
    held.add(encoder);
  }

  @Override
  Codec announce(ReadFile input) throws IOException {
    requireRecords(input);
    requireNoPartition(input);
    Codec codec = OutputNames.codecFor(input, file.target());
    if (first != null) {
      // A second mate follows its first, and is written between its sequences.
      requireJoinable(first, input.shape() == null && first.mate() != null ? first : input);
      return codec;
    }
    first = input;
    Path second = input.format().companionOf(file.target());
    if (second != null) {
      companion = held.add(new StagedFile(operation, second, inputs));
    }
    return codec;
  }

  private void requireJoinable(ReadFile earlier, ReadFile input) throws IOException {
    DocumentFormat name = input.format().name();
    String why =
        earlier.format().name() != name
            ? "both " + earlier.format().name() + " and " + name
            : input.shape() == null
                ? "several "
                    + (input.format().holdsRecords() ? "files" : "documents")
                    + " of the format "
                    + name
                : !input.shape().equals(earlier.shape())
                    ? "files of the format "
                        + name
                        + " that differ in their columns, their metadata or their writer"
                    : null;
    if (why != null) {
      throw new RefusedException(
          RefusedException.Kind.OUTPUT_UNWRITABLE,
          file.target(),
          "one file cannot hold " + why + ", and a folder can");
    }
  }

  private void requireNoPartition(ReadFile input) throws RefusedException {
    Path folder = input.entry().name().getParent();
    if (folder != null && folder.toString().contains("=") && input.format().has(Trait.FIELDS)) {
      throw new RefusedException(
          RefusedException.Kind.OUTPUT_UNWRITABLE,
          file.target(),
          "one file would lose the columns that the names of partitions hold, such as "
              + folder
              + ", and a folder keeps them");
    }
  }

  /** An encoder takes memory, so it is made only after the sort. */
  private OutputStream encode(Codec codec) throws IOException {
    Options options = operation.options();
    return encoder.add(
        codec.encoder(
            file.out(), new Codec.Means(options.memory(), options.threads(), operation.monitor())));
  }

  @Override
  Job next(Source source, boolean emptied) {
    return (content, means, buffer) -> {
      if (writer == null) {
        OutputStream out = encode(source.codec());
        target = means.withStreams(out, companion != null ? companion.out() : out);
        writer = source.format().writer(target);
      }
      content.accept(writer, requireNonNull(target));
    };
  }

  @Override
  void seal() throws IOException {
    if (writer != null) {
      writer.finish();
      if (requireNonNull(first).format().has(Trait.NEVER_EMPTY) && file.out().position() == 0) {
        throw Causes.in(
            file.target(),
            "is not written, since nothing is left and an empty one could not be opened");
      }
    } else {
      OutputNames.requireMayBeEmpty(file.target());
      encode(Codec.ofName(file.target().toString()));
    }
    encoder.close();
    file.seal();
    if (companion != null) {
      companion.seal();
    }
  }

  @Override
  public void publish() throws IOException {
    file.publish(FileKind.RECORDS);
    if (companion != null) {
      companion.publish(FileKind.RECORDS);
    }
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}
