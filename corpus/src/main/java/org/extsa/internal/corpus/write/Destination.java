package org.extsa.internal.corpus.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.Remains;
import org.extsa.internal.corpus.format.Spills;
import org.extsa.internal.corpus.format.packed.PackedFiles;
import org.extsa.internal.corpus.format.packed.PackedFormat;
import org.extsa.internal.corpus.read.DocumentReader;
import org.extsa.internal.corpus.read.OutputNames;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.FolderOutput;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.StagedFile;

/** Where what is left of the documents goes. This one writes nothing. */
public class Destination implements Closeable {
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
      return new Destination();
    } else if (removal.mirrors()) {
      return new FolderDestination(
          operation, documents, new FolderOutput(operation, output, inputs));
    }
    List<Path> paths = documents.paths();
    if (paths.size() == 1 && reader.knownFormat(paths.get(0)) instanceof PackedFormat packed) {
      OutputNames.requirePlain(output);
      return new PackedDestination(new PackedFiles(operation, output, packed.layout(), inputs));
    }
    return new FileDestination(
        operation, documents, new StagedFile(operation, output, inputs), inputs);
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

  /** Writes what is left of the next file. */
  public void append(Source source, Remains remains, Spills spills) throws IOException {}

  /** A file whose records are to be written, with the compression that was announced for them. */
  public record Source(Path name, Format format, Codec codec) {}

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

  static FormatWriter.Target target(
      Operation operation,
      Documents documents,
      OutputStream out,
      OutputStream companion,
      Spills spills) {
    Options options = operation.options();
    return new FormatWriter.Target(
        out,
        companion,
        documents,
        options.symbols().orElse(SymbolType.U8),
        options.memory(),
        spills);
  }
}
