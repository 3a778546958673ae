package org.extsa.internal.corpus.format.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.TableSurvey;
import org.extsa.internal.corpus.format.arrow.ChangedSchema;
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

  /** The most categories that a chunk of each column has, and the columns that have lost some. */
  private final Map<String, Integer> categoryCounts = new HashMap<>();

  private final Set<String> shrunk = new HashSet<>();

  private @Nullable FileMetaData frame;
  private @Nullable PandasMetadata pandas;
  private @Nullable IndexColumn index;
  private int groups;
  private long rows;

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

  static void survey(Remains remains, Documents documents, long memory, TableSurvey survey)
      throws IOException {
    Footer footer = Footer.read(remains.notes().takePiece());
    Meaning meaning = new Meaning(footer);
    meaning.pandas().noteIndex(survey, footer.names());
    List<Leaf> texts = footer.fields().documents(documents);
    List<Leaf> categorical = footer.leaves().stream().filter(meaning::hasCategories).toList();
    for (RowGroup group :
        categorical.isEmpty() ? List.<RowGroup>of() : footer.metadata().getRow_groups()) {
      RowBatch batch = new RowBatch(remains, group.getNum_rows(), texts.size());
      for (Leaf leaf : categorical) {
        Categories.note(
            footer.chunk(group, leaf), survey.rowsOf(batch, texts.contains(leaf)), survey, memory);
      }
    }
  }

  @Override
  public void append(Remains remains) throws IOException {
    try {
      TableSurvey survey = target.survey();
      Footer footer = Footer.read(remains.notes().takePiece());
      List<Leaf> texts = footer.fields().documents(target.documents());
      Meaning meaning = new Meaning(footer);
      if (frame == null) {
        String name = survey.indexOf(footer.names());
        frame = footer.frame();
        pandas = meaning.pandas();
        index = name == null ? null : new IndexColumn(name);
      }
      long rowsBefore = 0;
      for (RowGroup group : footer.metadata().getRow_groups()) {
        RowBatch batch = new RowBatch(remains, group.getNum_rows(), texts.size());
        if (!batch.kept().isEmpty()) {
          write(footer, meaning, survey, group, texts, batch, rowsBefore);
        }
        rowsBefore += group.getNum_rows();
        batch.finish();
      }
    } catch (IOException | RuntimeException e) {
      throw Damage.of("Parquet", e);
    }
  }

  private void write(
      Footer footer,
      Meaning meaning,
      TableSurvey survey,
      RowGroup group,
      List<Leaf> texts,
      RowBatch batch,
      long rowsBefore)
      throws IOException {
    long start = out.getByteCount();
    int kept = batch.kept().cardinality();
    List<ColumnMetaData> columns = new ArrayList<>();
    for (Leaf leaf : footer.leaves()) {
      Chunk chunk = footer.chunk(group, leaf);
      int text = batch.isCut() ? texts.indexOf(leaf) : -1;
      Categories categories =
          text < 0 && meaning.hasCategories(leaf) ? categoriesOf(chunk, survey) : null;
      // A value that no row of this group has may be that of a dropped row in another.
      boolean same =
          text < 0
              && kept == group.getNum_rows()
              && (categories != null
                  ? !categories.hasShrunk()
                  : marks != null || !chunk.hasUnusedValues(kept, target.memory()));
      columns.add(same ? copy(chunk) : encode(chunk, batch, text, categories));
    }
    CompressionCodec codec = footer.chunk(group, texts.get(0)).metadata().getCodec();
    if (marks != null) {
      columns.addAll(marks.write(batch, codec, target, out));
    }
    if (index != null) {
      columns.add(
          index.write(meaning.pandas().labels(rowsBefore, batch.kept()), codec, target, out));
    }
    RowGroup written =
        new RowGroup(
                columns.stream().map(column -> new ColumnChunk(0).setMeta_data(column)).toList(),
                columns.stream().mapToLong(ColumnMetaData::getTotal_uncompressed_size).sum(),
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

  private @Nullable Categories categoriesOf(Chunk chunk, TableSurvey survey) throws IOException {
    Page stored = chunk.dictionary();
    if (stored == null) {
      return null;
    }
    Categories categories = new Categories(chunk.leaf(), stored, survey, target.memory());
    String column = chunk.leaf().path().toString();
    categoryCounts.merge(column, categories.size(), Math::max);
    if (categories.hasShrunk()) {
      shrunk.add(column);
    }
    return categories;
  }

  /** The indexes and filters that lie outside a chunk are left behind. */
  private ColumnMetaData copy(Chunk chunk) throws IOException {
    ColumnMetaData moved = chunk.metadata().deepCopy();
    long shift = out.getByteCount() - chunk.start();
    Region stored = chunk.stored();
    stored.copyTo(out, bufferBytes);
    moved
        .setData_page_offset(moved.getData_page_offset() + shift)
        .setTotal_compressed_size(stored.size())
        .setEncoding_stats(chunk.countPages().list());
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
  private ColumnMetaData encode(
      Chunk chunk, RowBatch batch, int text, @Nullable Categories categories) throws IOException {

    ChunkWriter writer =
        new ChunkWriter(chunk.leaf(), chunk.metadata(), text < 0 && categories == null, target);
    if (categories != null) {
      writer.keep(categories);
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
                reader.copyAsStored(writer, categories);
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
    if (categories != null && written.isSetKey_value_metadata()) {
      // fastparquet counts them here too.
      written.getKey_value_metadata().stream()
          .filter(pair -> pair.getKey().equals("num_categories"))
          .forEach(pair -> pair.setValue(String.valueOf(categories.size())));
    }
    return written;
  }

  /** Makes the first input's description that of the output. */
  private void describe(FileMetaData file) throws IOException {
    // That library skips the decoding of pages that it takes for its own, and in a folder it takes
    // the first file's word for all.
    if (String.valueOf(file.getCreated_by()).contains("fastparquet")) {
      file.setCreated_by("extsa");
    }
    if (marks != null) {
      marks.addTo(file);
    }
    if (index != null) {
      index.addTo(file);
    }
    categoryCounts.keySet().retainAll(shrunk);
    String name = index == null ? null : index.name();
    ChangedSchema.Change change =
        new ChangedSchema.Change(
            target.marking(), name, requireNonNull(pandas).changed(name, categoryCounts));
    for (KeyValue pair : requireNonNullElse(file.getKey_value_metadata(), List.<KeyValue>of())) {
      if (pair.getKey().equals(PandasMetadata.KEY) && change.pandas() != null) {
        pair.setValue(change.pandas());
      } else if (pair.getKey().equals(Meaning.ARROW_SCHEMA)
          && pair.isSetValue()
          && !change.isNone()) {
        Region stored = Region.of(Base64.getMimeDecoder().decode(pair.getValue()));
        pair.setValue(Base64.getEncoder().encodeToString(ChangedSchema.ofStream(stored, change)));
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
      describe(requireNonNull(frame));
      Util.writeFileMetaData(requireNonNull(frame).setNum_rows(rows).setRow_groups(all), out);
    } catch (IOException | UncheckedIOException e) {
      throw Damage.of("Parquet", e);
    }
    EndianUtils.writeSwappedInteger(out, Math.toIntExact(out.getByteCount() - start));
    out.write(Footer.MAGIC.getBytes(US_ASCII));
  }
}
