package org.extsa.internal.corpus.format.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.RowGroup;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.TableSurvey;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/**
 * Reads the columns of text side by side, row by row. If the file is to be written again, it also
 * decodes all others, so that damage and lack of memory show before the sort.
 */
final class ParquetReader extends FormatReader {
  /** A row is held by its reader, the encoder, its page, and the page's compressed copy. */
  private static final int MEMORY_PER_ROW_BYTE = 5;

  private final DocumentFile file;
  private final Footer footer;
  private final List<Leaf> texts;
  private final @Nullable IdColumn ids;

  /** The columns that are read side by side: those of text, and then that of the ids. */
  private final List<Leaf> read;

  private final Iterator<RowGroup> groups;
  private final List<ChunkReader> readers = new ArrayList<>();
  private final Resources open;
  private final boolean rewrites;
  private final boolean tokens;

  /** The footer, and the dictionaries and pages that are in memory at once. */
  private final long held;

  private @Nullable OutputStream list;
  private long leftInGroup;
  private long rowBytes;
  private long largestRow;

  static FormatReader open(DocumentFile file, DocumentSink sink) throws IOException {
    try {
      Region whole = file.whole();
      return new ParquetReader(file, sink, whole, Footer.memoryOf(whole));
    } catch (IOException | RuntimeException e) {
      throw Damage.of("Parquet", e);
    }
  }

  private ParquetReader(DocumentFile file, DocumentSink sink, Region whole, long footerMemory)
      throws IOException {
    super(file.content(), sink);
    this.unit = "row";
    this.file = file;
    this.rewrites = sink.notes() != null;
    this.open = file.keepOpen(new Resources());
    require("its footer", footerMemory);
    this.footer = Footer.read(whole);
    this.tokens = file.readsTokenLists();
    this.texts = footer.fields().documents(file);
    String idField = file.idField(sink);
    this.ids = idField == null ? null : IdColumn.select(file, idField, footer);
    this.read = Stream.concat(texts.stream(), Stream.ofNullable(ids).map(IdColumn::leaf)).toList();
    Marking marking = sink.needs().marking();
    for (int leaf = 0; marking != null && leaf < footer.leaves().size(); leaf++) {
      file.requireNoField(marking, footer.leaves().get(leaf).path().steps().get(0));
    }
    this.groups = footer.metadata().getRow_groups().iterator();
    if (rewrites && footer.frame() == null) {
      throw file.refusal(
          "has a Parquet type that is newer than extsa, and could not be written again");
    }
    Meaning meaning = rewrites ? new Meaning(footer) : null;
    if (meaning != null && marking == null) {
      meaning.pandas().requireOwnRange(file);
      this.shape = meaning.shape();
    } else if (meaning != null) {
      // Marked rows keep their range, which cannot label the rows of a second file.
      this.shape = meaning.shape() + (meaning.pandas().labelsByRange() ? file.path() : "");
    }
    this.held = plan(footerMemory, marking == null ? meaning : null);
    if (rewrites) {
      whole.copyTo(notePiece(whole.size()), file.bufferBytes());
    }
  }

  /** Takes the meaning if categories may be lost. */
  private long plan(long footerMemory, @Nullable Meaning meaning) throws IOException {
    long most = 0;
    long survey = 0;
    long largestPage = 0;
    for (RowGroup group : footer.metadata().getRow_groups()) {
      long together = 0;
      long categories = 0;
      for (Leaf leaf : rewrites ? footer.leaves() : read) {
        Chunk chunk = footer.chunk(group, leaf);
        Chunk.Needs needs = chunk.needs();
        if (chunk.metadata().getEncodings().contains(null)) {
          throw Footer.newer(leaf.named(), "encoding");
        }
        if (chunk.metadata().getCodec() == CompressionCodec.ZSTD) {
          Codec.ZSTD.requireWritable(file.path());
        }
        together += read.contains(leaf) ? needs.memory() : 0;
        most = Math.max(most, Math.max(together, needs.memory()) + group.getNum_rows() / 4);
        largestPage = Math.max(largestPage, needs.largestPage());
        Page dictionary =
            meaning != null && meaning.hasCategories(leaf) ? chunk.dictionary() : null;
        categories += dictionary == null ? 0 : dictionary.entries();
      }
      survey = Math.max(survey, categories * TableSurvey.MEMORY_PER_VALUE);
    }
    if (Math.max(survey, budgetFor(footerMemory + most)) > file.memory()) {
      // The rows have not been seen, so the advice allows for one as large as a page.
      file.requireMemory(
          "a page of " + Sizes.format(largestPage),
          Math.max(
              survey,
              budgetFor(footerMemory + most + (rewrites ? MEMORY_PER_ROW_BYTE * largestPage : 0))));
    }
    return footerMemory + most;
  }

  /** A third of the memory is for the pages of usual size, and for buffers. */
  private static long budgetFor(long bytes) {
    return bytes + bytes / 2;
  }

  private void require(String part, long bytes) throws IOException {
    file.requireMemory(part, budgetFor(bytes));
  }

  @Override
  public boolean next() throws IOException {
    try {
      while (leftInGroup == 0) {
        if (!nextGroup()) {
          return false;
        }
      }
      for (int text = 0; text < texts.size(); text++) {
        readDocuments(readers.get(text), texts.get(text));
      }
      if (ids != null) {
        ids.readRow(readers.get(texts.size()), sink);
      }
    } catch (IOException | RuntimeException e) {
      requireRoomForRows();
      throw Damage.of("Parquet", e);
    }
    leftInGroup--;
    sink.endRecord(line++);
    return true;
  }

  private void readDocuments(ChunkReader reader, Leaf leaf) throws IOException {
    int[] indices = new int[leaf.repetition()];
    AtomicLong documents = new AtomicLong();
    readRow(
        reader,
        () -> {
          if (reader.repetition() > 0) {
            indices[reader.repetition() - 1]++;
            Arrays.fill(indices, reader.repetition(), indices.length, 0);
          }
          if (tokens) {
            readToken(reader, leaf, indices);
          } else if (reader.hasValue()) {
            rowBytes += reader.copyBytes(sink.begin());
            if (sink.needs().paths()) {
              sink.path(leaf.path().spell(indices));
            }
            sink.commit();
            documents.incrementAndGet();
          }
        });
    endList();
    note(documents.get());
  }

  /** Takes an entry: a token, an empty list, or a null in place of a list. */
  private void readToken(ChunkReader reader, Leaf leaf, int[] indices) throws IOException {
    if (reader.repetition() < leaf.repetition()) {
      endList();
      list = reader.definition() >= leaf.inList() - 1 ? sink.begin() : null;
      if (list != null && sink.needs().paths()) {
        sink.path(leaf.path().parent().spell(indices));
      }
    }
    if (reader.hasValue()) {
      rowBytes += Long.BYTES;
      file.writeToken(requireNonNull(list), reader.readInteger(), !leaf.isUnsigned());
    } else if (reader.definition() >= leaf.inList()) {
      throw file.refusal("row " + line + FieldPath.NULL_TOKEN);
    }
  }

  private void endList() throws IOException {
    if (list != null) {
      sink.commit();
      list = null;
    }
  }

  private void readRow(ChunkReader reader, IORunnable entries) throws IOException {
    rowBytes = 0;
    reader.readRow(
        () -> {
          rowBytes += Integer.BYTES;
          entries.run();
        });
    largestRow = Math.max(largestRow, rowBytes);
  }

  private boolean nextGroup() throws IOException {
    for (ChunkReader reader : readers) {
      reader.requireEnded();
    }
    open.close();
    readers.clear();
    if (!groups.hasNext()) {
      requireRoomForRows();
      return false;
    }
    RowGroup group = groups.next();
    if (group.getNum_rows() > Integer.MAX_VALUE) {
      throw file.refusal("has a row group of over 2^31 rows");
    }
    for (Leaf leaf : footer.leaves()) {
      if (rewrites && !texts.contains(leaf)) {
        check(footer.chunk(group, leaf), group.getNum_rows());
      }
    }
    for (Leaf leaf : read) {
      ChunkReader reader =
          open.add(new ChunkReader(footer.chunk(group, leaf), file.memory(), read.size(), true));
      reader.start();
      readers.add(reader);
    }
    leftInGroup = group.getNum_rows();
    return true;
  }

  private void requireRoomForRows() throws IOException {
    if (rewrites) {
      require("a row of " + Sizes.format(largestRow), held + MEMORY_PER_ROW_BYTE * largestRow);
    }
  }

  private void check(Chunk chunk, long rows) throws IOException {
    try (ChunkReader reader = new ChunkReader(chunk, file.memory(), 1, true)) {
      reader.start();
      for (long row = 0; row < rows; row++) {
        readRow(
            reader,
            () -> {
              int bytes = reader.hasValue() ? reader.skipValue() : 0;
              rowBytes += bytes;
            });
      }
      reader.requireEnded();
    }
  }
}
