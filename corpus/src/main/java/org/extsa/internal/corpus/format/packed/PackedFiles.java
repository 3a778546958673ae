package org.extsa.internal.corpus.format.packed;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.extsa.SymbolType;
import org.extsa.corpus.Layout;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.StagedFile;

/** A packed text and its table as outputs. The table's manifest ties it to the text's content. */
public final class PackedFiles implements Closeable {
  private final Operation operation;
  private final Layout layout;
  private final SymbolType symbols;
  private final StagedFile text;
  private final StagedFile table;
  private final PackWriter writer;

  /** Claims the files of {@link Layout#EXTSA} or {@link Layout#DEDUP_TOOL}. */
  public PackedFiles(Operation operation, Path target, Layout layout, List<InputFiles> inputs)
      throws IOException {
    this.operation = operation;
    this.layout = layout;
    this.symbols = operation.options().symbols().orElse(SymbolType.U8);
    try (Resources held = new Resources()) {
      this.text = held.add(new StagedFile(operation, target, inputs));
      this.table = held.add(new StagedFile(operation, tableOf(target, layout), inputs));
      held.handOver();
    }
    this.writer = new PackWriter(text.out(), table.out(), layout, symbols);
  }

  static Path tableOf(Path text, Layout layout) {
    return PathNames.withSuffix(text, layout == Layout.EXTSA ? ".docs" : ".size");
  }

  /** Returns the manifest of our table for a text, or throws if that is not the text's. */
  static Manifest requireTable(Storage storage, Path text) throws IOException {
    try {
      return Manifests.require(storage, tableOf(text, Layout.EXTSA), FileKind.DOCUMENT_TABLE, text);
    } catch (FileSystemException e) {
      throw new FileSystemException(e.getFile(), null, Causes.of(e) + "; pack the documents again");
    }
  }

  public PackWriter writer() {
    return writer;
  }

  /** Returns the text, which is not yet in its place. */
  public Path stagedText() {
    return text.staged();
  }

  /** Ends the writing, and returns the text's digest. */
  public Digest seal() throws IOException {
    writer.end();
    table.seal();
    return text.seal();
  }

  /** Puts the sealed files in place. */
  public void publish() throws IOException {
    boolean ours = layout == Layout.EXTSA;
    Digest digest = text.seal();
    Manifest manifest =
        Manifest.ofPlain(
            ours ? FileKind.CORPUS : FileKind.TEXT, ours ? symbols : SymbolType.U8, digest);
    text.publish(manifest);
    table.publish(
        new Manifest(
            FileKind.DOCUMENT_TABLE,
            manifest.length(),
            Long.BYTES,
            manifest.symbols(),
            digest,
            Manifest.stamp(operation.storage().statFile(text.target())),
            table.seal(),
            Map.of("documents", writer.documents())));
  }

  @Override
  public void close() throws IOException {
    try (text) {
      table.close();
    }
  }
}
