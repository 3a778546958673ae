package org.extsa.internal.corpus.write;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.packed.PackedFiles;
import org.extsa.internal.corpus.format.packed.PackedFormat;
import org.extsa.internal.corpus.read.DocumentReader;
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
    return paths.size() == 1 && reader.knownFormat(paths.get(0)) instanceof PackedFormat packed
        ? new PackedDestination(new PackedFiles(operation, output, packed.layout(), inputs))
        : new FileDestination(operation, documents, new StagedFile(operation, output, inputs));
  }

  /** Notes a file that is read, on either side. */
  public void noteInput(InputFiles.Entry file) throws IOException {}

  /** Refuses, before the sort, a file whose documents could not be written. */
  public void announce(InputFiles.Entry file, Format format) throws IOException {}

  /** Returns the writer for the documents of the next file. */
  public FormatWriter open(Path name, Format format) throws IOException {
    return FormatWriter.NONE;
  }

  /** Completes the files, durably, and replaces nothing yet. */
  public void seal() throws IOException {}

  public void publish() throws IOException {}

  @Override
  public void close() throws IOException {}

  static void requireRecords(InputFiles.Entry file, Format format) throws IOException {
    if (format instanceof PackedFormat) {
      throw new FileSystemException(
          file.path().toString(),
          null,
          "is packed, so it must be the only input, and the output a file");
    }
  }
}
