package org.extsa.internal.corpus.dataset;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Tape;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.FolderOutput;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.StagedFile;
import org.jspecify.annotations.Nullable;

/** Where what is left of the documents goes. */
public abstract class Destination implements Closeable {
  /**
   * A file whose records are to be written, with the compression that was announced for them.
   *
   * @param light see {@link ReadFile#light}
   */
  record Source(Path name, Format format, Codec codec, boolean light, @Nullable Source mate) {
    void write(FileOutput out) throws IOException {
      out.writePath(name);
      out.writeString(format.name().name());
      out.writeString(codec.name());
      out.writeNumber(light ? 1 : 0);
      out.writeNumber(mate != null ? 1 : 0);
      if (mate != null) {
        mate.write(out);
      }
    }

    static Source read(Tape in) throws IOException {
      return new Source(
          in.readPath(),
          Formats.named(DocumentFormat.valueOf(in.readString())),
          Codec.valueOf(in.readString()),
          in.readNumber() != 0,
          in.readNumber() != 0 ? read(in) : null);
    }
  }

  /** The writing of one input. */
  interface Job {
    /** Writes with all that a target has but its streams. The buffer is this thread's. */
    void run(
        IOBiConsumer<FormatWriter, FormatWriter.Target> content,
        FormatWriter.Target means,
        byte[] buffer)
        throws IOException;
  }

  /** Claims the output of a removal. A packed input that is alone gives a packed output. */
  public static Destination claim(
      Operation operation,
      Documents documents,
      DocumentReader reader,
      Removal removal,
      List<InputFiles> inputs)
      throws IOException {
    Path output = removal.output().orElse(null);
    if (output == null) {
      return new Nowhere();
    } else if (removal.mirrors()) {
      try (Resources held = new Resources()) {
        FolderOutput folder = held.add(new FolderOutput(operation, output, inputs));
        folder.mirrorInputs();
        held.handOver();
        return new FolderDestination(operation, folder);
      }
    }
    List<Path> paths = documents.paths();
    Format only = paths.size() == 1 ? reader.knownFormat(paths.get(0)) : null;
    Layout layout = only == null ? null : only.layout();
    if (layout != null) {
      OutputNames.requirePlain(output);
      return new PackedDestination(
          operation.storage(), new PackedFiles(operation, output, layout, inputs));
    }
    return new FileDestination(operation, new StagedFile(operation, output, inputs), inputs);
  }

  /** Notes a file that is read, on either side. */
  public void noteInput(InputFiles.Entry file) throws IOException {}

  /**
   * Refuses, before the sort, a file whose records could not be written, or returns their
   * compression.
   */
  Codec announce(ReadFile input) throws IOException {
    return Codec.NONE;
  }

  /** Says whether a file that describes the dataset has a place, and refuses one that is taken. */
  boolean takesDescription(Path name) throws IOException {
    return false;
  }

  void describe(Path name, IOConsumer<OutputStream> content) throws IOException {}

  /** Tells the files of a folder so far. */
  void forEachFile(FolderOutput.Visitor visitor) throws IOException {}

  /**
   * Returns the job for the next input.
   *
   * @param emptied whether it has lost all its records, and a folder does better without it
   */
  abstract Job next(Source source, boolean emptied) throws IOException;

  /** Says whether jobs may run at once. If not, they run in order and with the same means. */
  boolean writesApart() {
    return false;
  }

  /** Completes the files, durably, and replaces nothing yet. */
  void seal() throws IOException {}

  public void publish() throws IOException {}

  @Override
  public void close() throws IOException {}

  static void requireRecords(ReadFile input) throws IOException {
    if (input.format().layout() != null) {
      throw Causes.in(
          input.entry().path(), "is packed, so it must be the only input, and the output a file");
    }
  }

  private static final class Nowhere extends Destination {
    @Override
    Job next(Source source, boolean emptied) {
      return (content, means, buffer) -> {};
    }
  }
}
