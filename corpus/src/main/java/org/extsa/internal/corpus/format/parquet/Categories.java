package org.extsa.internal.corpus.format.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.format.Type;
import org.extsa.internal.corpus.format.TableSurvey;

/**
 * A dictionary that readers can see, without the values that are lost. The others keep their order,
 * even if no row has them.
 */
final class Categories {
  private final byte[] content;
  private final int[] places;
  private int bytes;
  private int staying;

  Categories(Leaf leaf, Page stored, TableSurvey survey, long memory) throws IOException {
    try (InputStream in = stored.open(Integer.MAX_VALUE, memory)) {
      this.content = in.readNBytes(stored.header().getUncompressed_page_size());
    }
    this.places = new int[stored.entries()];
    if (!hasKeys(leaf)) {
      Arrays.setAll(places, id -> id);
      bytes = content.length;
      staying = places.length;
      return;
    }
    long seed = TableSurvey.seed(leaf.path());
    ByteBuffer values = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    for (int id = 0; id < places.length; id++) {
      int start = values.position();
      int length = leaf.hasByteArrays() ? values.getInt() : leaf.width();
      boolean lost = survey.isLost(TableSurvey.key(seed, values.slice(values.position(), length)));
      values.position(values.position() + length);
      places[id] = lost ? -1 : staying++;
      if (!lost) {
        System.arraycopy(content, start, content, bytes, values.position() - start);
        bytes += values.position() - start;
      }
    }
  }

  /** True and false tell nothing of a row. */
  private static boolean hasKeys(Leaf leaf) {
    return leaf.element().getType() != Type.BOOLEAN;
  }

  /** Tells a survey the values of some rows. */
  static void note(Chunk chunk, BitSet rows, TableSurvey survey, long memory) throws IOException {
    if (rows.isEmpty() || !hasKeys(chunk.leaf())) {
      return;
    }
    long seed = TableSurvey.seed(chunk.leaf().path());
    try (ChunkReader reader = new ChunkReader(chunk, memory, 1, true)) {
      reader.start();
      for (int row = 0; row < rows.length(); row++) {
        boolean wanted = rows.get(row);
        reader.readRow(
            () -> {
              if (reader.hasValue() && wanted) {
                survey.note(TableSurvey.key(seed, reader.readPlain()));
              } else if (reader.hasValue()) {
                reader.skipValue();
              }
            });
      }
    }
  }

  boolean hasShrunk() {
    return staying < places.length;
  }

  int size() {
    return staying;
  }

  int placeOf(int id) {
    return places[id];
  }

  DictionaryPage page() {
    return new DictionaryPage(BytesInput.from(content, 0, bytes), staying, Encoding.PLAIN);
  }
}
