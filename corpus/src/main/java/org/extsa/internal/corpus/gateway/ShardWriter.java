package org.extsa.internal.corpus.gateway;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.Report;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.packed.PackWriter;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.corpus.packed.SourcesWriter;
import org.extsa.internal.corpus.records.RecordId;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.FolderOutput;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.shards.Shard;
import org.jspecify.annotations.Nullable;

/** Makes a shard in a local folder, in two steps, since the packed text may prove to be known. */
public final class ShardWriter implements Closeable {

  private final Path folder;
  private final PackedFiles files;
  private @Nullable SourcesWriter sources;

  public ShardWriter(Storage storage, Options options, Path folder, boolean upper)
      throws IOException {
    this(new Operation(options, storage), folder, List.of());
    if (upper) {
      files.writer().useUpperCase();
    }
  }

  /** Makes one whose files are no more open than some inputs. */
  public ShardWriter(Operation operation, Path folder, List<InputFiles> inputs) throws IOException {
    this.folder = folder;
    this.files = new PackedFiles(operation, folder.resolve(Shard.TEXT), Layout.EXTSA, inputs);
  }

  public PackWriter writer() {
    return files.writer();
  }

  /** Returns the sink for documents that have sources. Either all of a shard have one, or none. */
  public SourcesWriter sources() throws IOException {
    sources = sources != null ? sources : files.withSources();
    return sources;
  }

  /** Returns as much of an id as a shard keeps. */
  public static byte[] idOf(String id) {
    return RecordId.of(id);
  }

  public void add(byte[] document) throws IOException {
    files.writer().begin().write(document);
    files.writer().commit();
  }

  public void add(byte[] document, String file, long row, byte @Nullable [] id) throws IOException {
    SourcesWriter sink = sources();
    add(document);
    sink.comeFrom(file);
    if (id != null) {
      sink.id(id);
    }
    sink.endRecord(row);
  }

  /** Puts the packed text in place. */
  public Shard pack() throws IOException {
    Digest digest = files.seal();
    files.publish();
    PackWriter written = files.writer();
    return new Shard(
        String.valueOf(folder.getFileName()), written.documents(), written.length(), digest.hex());
  }

  /** Gives a packed shard its array, or an FM-index that then stands in for its text. */
  public static Report sort(Storage storage, Options options, Path folder, boolean fm)
      throws IOException {
    Path text = folder.resolve(Shard.TEXT);
    Map<OutputKind, Path> index =
        fm
            ? Map.of(OutputKind.FM_INDEX, folder.resolve(Shard.FM_INDEX))
            : Map.of(OutputKind.SUFFIX_ARRAY, folder.resolve(Shard.ARRAY));
    Report report =
        Operation.report(
            Operation.withinHeap(options, text),
            storage,
            operation -> SortFolder.sortAsPart(operation, text, index));
    if (fm) {
      dropText(storage, folder);
    }
    return report;
  }

  /** Keeps other writers out of a local index, as {@code extsa index} does. */
  public static Closeable lock(Storage storage, Path index) throws IOException {
    return FolderOutput.claim(storage, index, new Resources());
  }

  public static void dropText(Storage storage, Path folder) throws IOException {
    storage.delete(folder.resolve(Shard.TEXT));
    storage.delete(Manifests.pathOf(folder.resolve(Shard.TEXT)));
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
