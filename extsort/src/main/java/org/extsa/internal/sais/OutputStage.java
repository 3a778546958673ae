package org.extsa.internal.sais;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Bookmark;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.induce.SortedLevel;

/**
 * How far the array is written.
 *
 * @param ranks the entries that are durable
 * @param checksum their CRC-32C
 * @param offsets the place in each block's order
 */
public record OutputStage(long ranks, int checksum, Bookmark interleave, List<Bookmark> offsets)
    implements Savable {
  public static OutputStage first(SortedLevel sorted) {
    BlockStreams orders = sorted.orders().streams();
    return new OutputStage(
        0,
        0,
        Bookmark.atStart(sorted.interleave().stream()),
        IntStream.range(0, orders.count())
            .mapToObj(block -> Bookmark.atStart(orders.get(block)))
            .toList());
  }

  /** Frees the scratch that has been read. */
  void truncate(SortedLevel sorted) throws IOException {
    for (int block = 0; block < offsets.size(); block++) {
      sorted.orders().streams().file(block).truncate(offsets.get(block).end());
    }
    sorted.interleave().stream().file().truncate(interleave.end());
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.number(ranks).number(Integer.toUnsignedLong(checksum)).number(offsets.size());
    for (Bookmark offset : offsets) {
      offset.save(out);
    }
    interleave.save(out);
  }

  public static OutputStage load(StateReader in) throws IOException {
    long ranks = in.number();
    int checksum = (int) in.number();
    List<Bookmark> offsets = new ArrayList<>();
    for (int i = in.length(); i > 0; i--) {
      offsets.add(Bookmark.load(in));
    }
    return new OutputStage(ranks, checksum, Bookmark.load(in), offsets);
  }
}
