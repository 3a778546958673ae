package org.extsa.internal.corpus.format.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.EndianUtils;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.arrow.PandasMetadata;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.corpus.records.RowBatch;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Filled;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/**
 * Writes the row groups of its inputs. A chunk that nothing has changed is copied, and any other is
 * encoded again. The row groups' descriptions wait in a spill for the footer.
 */
final class ParquetWriter implements FormatWriter {
  /**
   * fastparquet turns such a column into floating point, unless it is told that there is no null.
   */
  private static final Set<Type> NOT_FLOATING = Set.of(Type.BOOLEAN, Type.INT32, Type.INT64);

  private final Target target;
  private final CountingOutputStream out;
  private final FileOutput described;
  private final int bufferBytes;
  private final @Nullable MarksColumn marks;
  private @Nullable FileMetaData frame;
  private int groups;
  private long rows;
  private boolean encoded;
  private boolean renumbered;

  private ParquetWriter(Target target) {
    this.target = target;
    this.out = new CountingOutputStream(target.out());
    this.described = target.spills().second();
    this.bufferBytes = ByteScanner.bufferBytes(target.memory());
    this.marks = target.marking() == null ? null : new MarksColumn(target.marking());
    described.rewind(0);
  }

  static FormatWriter open(Target target) throws IOException {
    ParquetWriter writer = new ParquetWriter(target);
    writer.out.write(Footer.MAGIC.getBytes(US_ASCII));
    return writer;
  }

  @Override
  public void append(Remains remains) throws IOException {
    try {
      Footer footer = Footer.read(remains.notes().takePiece());
      List<Leaf> texts = footer.select(target.documents());
      Meaning meaning = new Meaning(footer);
      renumbered |= frame != null;
      frame = frame != null ? frame : footer.frame();
      for (RowGroup group : footer.metadata().getRow_groups()) {
        RowBatch batch = new RowBatch(remains, group.getNum_rows(), texts.size());
        if (!batch.kept().isEmpty()) {
          write(footer, meaning, group, texts, batch);
        }
        renumbered |= batch.kept().cardinality() < group.getNum_rows();
        batch.finish();
      }
    } catch (IOException | RuntimeException e) {
      throw Damage.of("Parquet", e);
    }
  }

  private void write(
      Footer footer, Meaning meaning, RowGroup group, List<Leaf> texts, RowBatch batch)
      throws IOException {
    long start = out.getByteCount();
    int kept = batch.kept().cardinality();
    List<ColumnChunk> chunks = new ArrayList<>();
    for (Leaf leaf : footer.leaves()) {
      Chunk chunk = footer.chunk(group, leaf);
      int text = batch.isCut() ? texts.indexOf(leaf) : -1;
      chunks.add(
          new ColumnChunk(0)
              .setMeta_data(
                  text < 0 && kept == group.getNum_rows()
                      ? copy(chunk)
                      : encode(chunk, batch, text, meaning.hasCategories(leaf))));
    }
    if (marks != null) {
      CompressionCodec codec = footer.chunk(group, texts.get(0)).metadata().getCodec();
      for (ColumnMetaData column : marks.write(batch, codec, target, out)) {
        chunks.add(new ColumnChunk(0).setMeta_data(column));
      }
    }
    RowGroup written =
        new RowGroup(
                chunks,
                chunks.stream()
                    .mapToLong(chunk -> chunk.getMeta_data().getTotal_uncompressed_size())
                    .sum(),
                kept)
            .setFile_offset(start)
            .setTotal_compressed_size(out.getByteCount() - start);
    if (group.isSetSorting_columns()
        && (!batch.isCut()
            || group.getSorting_columns().stream()
                .noneMatch(
                    sorted ->
                        texts.stream()
                            .anyMatch(leaf -> leaf.number() == sorted.getColumn_idx())))) {
      written.setSorting_columns(group.getSorting_columns());
    }
    Util.writeFileMetaData(new FileMetaData(0, List.of(), 0, List.of(written)), described);
    groups++;
    rows += kept;
  }

  /** The indexes and filters that lie outside a chunk are left behind. */
  private ColumnMetaData copy(Chunk chunk) throws IOException {
    ColumnMetaData moved = chunk.metadata().deepCopy();
    long shift = out.getByteCount() - chunk.start();
    Region stored = chunk.stored();
    stored.copyTo(out, bufferBytes);
    moved
        .setData_page_offset(moved.getData_page_offset() + shift)
        .setTotal_compressed_size(stored.size());
    if (moved.getDictionary_page_offset() == chunk.start()) {
      moved.setDictionary_page_offset(chunk.start() + shift);
    } else {
      moved.unsetDictionary_page_offset();
    }
    moved.unsetIndex_page_offset();
    moved.unsetBloom_filter_offset();
    moved.unsetBloom_filter_length();
    return moved;
  }

  /**
   * Encodes the kept rows, with the documents of this column of text, or if that is -1 with their
   * own values.
   */
  private ColumnMetaData encode(Chunk chunk, RowBatch batch, int text, boolean hasCategories)
      throws IOException {
    encoded = true;
    Page categories = hasCategories && text < 0 ? chunk.dictionary() : null;
    ChunkWriter writer =
        new ChunkWriter(
            chunk.leaf(),
            chunk.metadata(),
            text < 0 && categories == null,
            target.memory(),
            target.spills().first());
    if (categories != null) {
      writer.keep(categories, target.memory());
    }
    AtomicLong nulls = new AtomicLong();
    batch.rewind();
    try (ChunkReader reader = new ChunkReader(chunk, target.memory(), 1, text < 0)) {
      reader.start();
      for (int row = 0; row < batch.kept().length(); row++) {
        Remains remains = text < 0 ? null : batch.nextRow(text);
        if (!batch.kept().get(row)) {
          reader.readRow(
              () -> {
                if (remains == null && reader.hasValue()) {
                  reader.skipValue();
                }
              });
          continue;
        }
        reader.readRow(
            () -> {
              nulls.addAndGet(reader.hasValue() ? 0 : 1);
              if (categories != null) {
                reader.copyAsStored(writer);
              } else if (remains == null || !reader.hasValue()) {
                reader.copyTo(writer.column());
              } else {
                Filled document = new Filled(remains.nextDocument());
                remains.copyText(document);
                writer
                    .column()
                    .write(
                        Binary.fromConstantByteArray(document.bytes()),
                        reader.repetition(),
                        reader.definition());
              }
            });
        writer.endRow();
      }
    }
    ColumnMetaData written = writer.finish(out, out.getByteCount());
    if (chunk.leaf().definition() > 0 && NOT_FLOATING.contains(written.getType())) {
      written.setStatistics(new Statistics().setNull_count(nulls.get()));
    }
    return hasCategories ? written.setEncoding_stats(writer.pageEncodings()) : written;
  }

  /** Takes back what the first input's metadata says of pages and rows that have changed. */
  private void dropStaleClaims(FileMetaData file) {
    // That library skips the decoding of pages that it takes for its own.
    if ((encoded || marks != null)
        && String.valueOf(file.getCreated_by()).contains("fastparquet")) {
      file.setCreated_by("extsa");
    }
    for (KeyValue pair :
        renumbered && file.isSetKey_value_metadata()
            ? file.getKey_value_metadata()
            : List.<KeyValue>of()) {
      PandasMetadata pandas = new PandasMetadata(String.valueOf(pair.getValue()));
      if (pair.getKey().equals(PandasMetadata.KEY) && pandas.labelsByRange()) {
        pair.setValue(pandas.renumbered(rows));
        target.warnings().count(PandasMetadata.LOST_INDEX);
      }
    }
  }

  @Override
  public void finish() throws IOException {
    long start = out.getByteCount();
    InputStream spilled = new BufferedInputStream(described.open(0, described.position()));
    // Thrift asks for each element once, in order.
    List<RowGroup> all =
        new AbstractList<>() {
          @Override
          public RowGroup get(int index) {
            try {
              return Util.readFileMetaData(spilled).getRow_groups().get(0);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }

          @Override
          public int size() {
            return groups;
          }
        };
    try {
      dropStaleClaims(requireNonNull(frame));
      if (marks != null) {
        marks.addTo(requireNonNull(frame));
      }
      Util.writeFileMetaData(requireNonNull(frame).setNum_rows(rows).setRow_groups(all), out);
    } catch (IOException | UncheckedIOException e) {
      throw Damage.of("Parquet", e);
    }
    EndianUtils.writeSwappedInteger(out, Math.toIntExact(out.getByteCount() - start));
    out.write(Footer.MAGIC.getBytes(US_ASCII));
  }
}
