package org.extsa.internal.corpus.packed;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extsa.SymbolType;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.records.SequenceAlphabet;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.Resources;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.StagedFile;
import org.extsa.internal.search.IndexFiles;
import org.jspecify.annotations.Nullable;

/** A packed text and its table as outputs. The table's manifest ties it to the text's content. */
public final class PackedFiles implements Closeable {
  private final Operation operation;
  private final Layout layout;
  private final SymbolType symbols;
  private final StagedFile text;
  private final StagedFile table;
  private final PackWriter writer;
  private final List<InputFiles> inputs;
  private final Resources held = new Resources();
  private @Nullable SourcesWriter sources;

  /** Claims the files of {@link Layout#EXTSA} or {@link Layout#DEDUP_TOOL}. */
  public PackedFiles(Operation operation, Path target, Layout layout, List<InputFiles> inputs)
      throws IOException {
    this.operation = operation;
    this.layout = layout;
    this.inputs = inputs;
    this.symbols = operation.symbols();
    try (Resources opened = new Resources()) {
      this.text = opened.add(new StagedFile(operation, target, inputs));
      this.table = opened.add(new StagedFile(operation, tableOf(target, layout), inputs));
      held.add(opened.handOver());
    }
    this.writer = new PackWriter(text.out(), table.out(), layout, symbols);
  }

  public static Path tableOf(Path text, Layout layout) {
    return layout == Layout.EXTSA
        ? PackedText.tableOf(text)
        : PathNames.withSuffix(text, IndexFiles.TOOL_TABLE);
  }

  /** Returns what the letters of a packed text stand for, given the manifest of its table. */
  public static SequenceAlphabet alphabetOf(Manifest table) {
    return Stream.of(SequenceAlphabet.values())
        .filter(alphabet -> alphabet.gap() == PackedText.gapOf(table))
        .findFirst()
        .orElse(SequenceAlphabet.NONE);
  }

  public PackWriter writer() {
    return writer;
  }

  /** Claims a third file, and returns a sink like the {@link #writer} that also fills that. */
  public SourcesWriter withSources() throws IOException {
    StagedFile file =
        held.add(new StagedFile(operation, PackedText.sourcesOf(text.target()), inputs));
    sources = new SourcesWriter(writer, file);
    return sources;
  }

  /** Returns the text, which is not yet in its place. */
  public Path stagedText() {
    return text.staged();
  }

  /** Ends the writing, and returns the text's digest. */
  public Digest seal() throws IOException {
    writer.end();
    table.seal();
    if (sources != null) {
      sources.end();
    }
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
    Map<String, Long> details = writer.details();
    if (sources != null) {
      publish(sources.file(), FileKind.SOURCES, manifest, details);
      details.put(
          PackedText.SOURCES_CHECKSUM, Integer.toUnsignedLong(sources.file().seal().crc32c()));
    }
    publish(table, FileKind.DOCUMENT_TABLE, manifest, details);
  }

  private void publish(StagedFile file, FileKind kind, Manifest ofText, Map<String, Long> details)
      throws IOException {
    String stamp = Manifest.stamp(operation.storage().statFile(text.target()));
    file.publish(
        new Manifest(
            kind,
            ofText.length(),
            Long.BYTES,
            ofText.symbols(),
            ofText.text(),
            stamp,
            file.seal(),
            Map.copyOf(details),
            ""));
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}
