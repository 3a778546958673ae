package org.extsa.internal.corpus.format.packed;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.SequenceAlphabet;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.stream.NumberReader;

/**
 * A text whose documents a table beside it gives. Being two files, it has {@link PackedFiles} for a
 * writer.
 */
public final class PackedFormat extends Format {
  public static final Format CORPUS = new PackedFormat(DocumentFormat.CORPUS, Layout.EXTSA);
  public static final Format DEDUP_TOOL =
      new PackedFormat(DocumentFormat.DEDUP_TOOL, Layout.DEDUP_TOOL);

  private final Layout layout;

  private PackedFormat(DocumentFormat name, Layout layout) {
    super(name, "");
    this.layout = layout;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean isMarked(Storage storage, Path file) throws IOException {
    if (layout == Layout.EXTSA) {
      return Manifests.ofCorpus(storage, file) != null;
    }
    FileInfo info = storage.stat(file);
    if (info == null
        || !info.regular()
        || info.size() < 2
        || !storage.exists(PackedFiles.tableOf(file, layout))) {
      return false;
    }
    try (OpenFile data = storage.read(file)) {
      return NumberReader.at(data, 2, 0) == 0xffff;
    }
  }

  @Override
  public SequenceAlphabet alphabetOf(DocumentFile file) throws IOException {
    return layout == Layout.EXTSA
        ? PackedFiles.alphabetOf(PackedText.requireTable(file.storage(), file.path()))
        : SequenceAlphabet.NONE;
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    Manifest table =
        layout == Layout.EXTSA ? PackedText.requireTable(file.storage(), file.path()) : null;
    if (table != null) {
      file.requireSymbols(table.symbols());
    }
    return new PackedReader(file, sink, layout, table);
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    throw new IllegalStateException("a packed output is written by PackedFiles");
  }
}
