package org.extsa.internal.corpus.gateway;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.Options;
import org.extsa.SuffixSorter;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.packed.PackWriter;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.corpus.packed.Shard;
import org.extsa.internal.corpus.packed.SourcesWriter;
import org.extsa.internal.corpus.records.RecordId;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/** Makes a shard in a local folder, in two steps, since the packed text may prove to be known. */
public final class ShardWriter implements Closeable {
  private final Options options;
  private final Path folder;
  private final PackedFiles files;
  private @Nullable SourcesWriter sources;

  public ShardWriter(Storage storage, Options options, Path folder) throws IOException {
    this.options = options;
    this.folder = folder;
    this.files =
        new PackedFiles(
            new Operation(options, storage), folder.resolve(Shard.TEXT), Layout.EXTSA, List.of());
  }

  /** Returns as much of an id as a shard keeps. */
  public static byte[] idOf(String id) {
    return RecordId.of(id);
  }

  public void add(byte[] document) throws IOException {
    files.writer().begin().write(document);
    files.writer().commit();
  }

  /** Adds a document with its source. Either all of a shard have one, or none. */
  public void add(byte[] document, String file, long row, byte @Nullable [] id) throws IOException {
    sources = sources != null ? sources : files.withSources();
    add(document);
    sources.comeFrom(file);
    if (id != null) {
      sources.id(id);
    }
    sources.endRecord(row);
  }

  /** Puts the packed text in place. */
  public Shard pack() throws IOException {
    Digest digest = files.seal();
    files.publish();
    PackWriter written = files.writer();
    return new Shard(
        String.valueOf(folder.getFileName()), written.documents(), written.length(), digest.hex());
  }

  public void sort() throws IOException {
    new SuffixSorter(options).sort(folder.resolve(Shard.TEXT), folder.resolve(Shard.ARRAY));
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
