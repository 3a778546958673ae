package org.extsa.internal.corpus.write;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.Tape;
import org.extsa.internal.corpus.format.packed.PackedFiles;
import org.extsa.internal.corpus.format.packed.PackedFormat;
import org.extsa.internal.corpus.read.DocumentReader;
import org.extsa.internal.corpus.read.Formats;
import org.extsa.internal.corpus.read.OutputNames;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.FolderOutput;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.StagedFile;

/** Where what is left of the documents goes. */
public abstract class Destination implements Closeable {
  /**
   * A file whose records are to be written, with the compression that was announced for them.
   *
   * @param light see {@link DocumentSink.Input#light}
   */
  public record Source(Path name, Format format, Codec codec, boolean light) {
    public void write(FileOutput out) throws IOException {
      out.writePath(name);
      out.writeString(format.name().name());
      out.writeString(codec.name());
      out.writeNumber(light ? 1 : 0);
    }

    public static Source read(Tape in) throws IOException {
      return new Source(
          PathNames.decode(in.readString()),
          Formats.named(DocumentFormat.valueOf(in.readString())),
          Codec.valueOf(in.readString()),
          in.readNumber() != 0);
    }
  }

  /** What is left of one input. */
  public interface Content {
    void writeTo(FormatWriter writer, FormatWriter.Target target) throws IOException;
  }

  /** The writing of one input. */
  public interface Job {
    /** Writes with all that a target has but its streams. The buffer is this thread's. */
    void run(Content content, FormatWriter.Target means, byte[] buffer) throws IOException;
  }

  Destination() {}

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
      return new FolderDestination(operation, new FolderOutput(operation, output, inputs));
    }
    List<Path> paths = documents.paths();
    if (paths.size() == 1 && reader.knownFormat(paths.get(0)) instanceof PackedFormat packed) {
      OutputNames.requirePlain(output);
      return new PackedDestination(new PackedFiles(operation, output, packed.layout(), inputs));
    }
    return new FileDestination(operation, new StagedFile(operation, output, inputs), inputs);
  }

  /** Notes a file that is read, on either side. */
  public void noteInput(InputFiles.Entry file) throws IOException {}

  /**
   * Refuses, before the sort, a file whose records could not be written, or returns their
   * compression.
   */
  public Codec announce(DocumentSink.Input input) throws IOException {
    return Codec.NONE;
  }

  /** Returns the job for the next input. */
  public abstract Job next(Source source) throws IOException;

  /** Says whether jobs may run at once. If not, they run in order and with the same means. */
  public boolean writesApart() {
    return false;
  }

  /** Completes the files, durably, and replaces nothing yet. */
  public void seal() throws IOException {}

  public void publish() throws IOException {}

  @Override
  public void close() throws IOException {}

  static void requireRecords(DocumentSink.Input input) throws IOException {
    if (input.format() instanceof PackedFormat) {
      throw new FileSystemException(
          input.entry().path().toString(),
          null,
          "is packed, so it must be the only input, and the output a file");
    }
  }

  private static final class Nowhere extends Destination {
    @Override
    public Job next(Source source) {
      return (content, means, buffer) -> {};
    }
  }
}
