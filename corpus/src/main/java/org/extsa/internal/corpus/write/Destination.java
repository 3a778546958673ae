package org.extsa.internal.corpus.write;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.pack.PackedFiles;
import org.extsa.internal.corpus.place.FolderOutput;
import org.extsa.internal.corpus.place.StagedFile;
import org.extsa.internal.corpus.read.Formats;
import org.extsa.internal.corpus.read.InputFiles;
import org.extsa.internal.operation.Operation;

/** Where what is left of the documents goes. This one writes nothing. */
public class Destination implements Closeable {
  Destination() {}

  /** Claims the output of a removal. A packed input that is alone gives a packed output. */
  public static Destination claim(
      Operation operation, Documents documents, Removal removal, List<InputFiles> inputs)
      throws IOException {
    Path output = removal.output().orElse(null);
    if (output == null) {
      return new Destination();
    }
    SymbolType symbols = operation.options().symbols().orElse(SymbolType.U8);
    byte[] separator = symbols.encode(documents.separator().stream().toArray());
    if (removal.mirrors()) {
      return new FolderDestination(
          operation, new FolderOutput(operation, output, inputs), separator);
    }
    Layout layout =
        documents.paths().size() > 1
            ? null
            : Formats.layoutOf(operation.storage(), documents.paths().get(0), documents);
    return layout != null
        ? new PackedDestination(new PackedFiles(operation, output, layout, inputs))
        : new FileDestination(operation, new StagedFile(operation, output, inputs), separator);
  }

  /** Notes a file that is read, on either side. */
  public void noteInput(InputFiles.Entry file) throws IOException {}

  /** Refuses, before the sort, a file whose documents could not be written. */
  public void announce(InputFiles.Entry file, DocumentFormat format) throws IOException {}

  /** Returns the encoder for the documents of the next file. */
  public RecordEncoder open(Path name, DocumentFormat format) throws IOException {
    return RecordEncoder.NONE;
  }

  public void publish() throws IOException {}

  @Override
  public void close() throws IOException {}

  static void requireRecords(InputFiles.Entry file, DocumentFormat format) throws IOException {
    if (format == DocumentFormat.CORPUS || format == DocumentFormat.DEDUP_TOOL) {
      throw new FileSystemException(
          file.path().toString(),
          null,
          "is packed, so it must be the only input, and the output a file");
    }
  }
}
