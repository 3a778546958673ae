package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Extent;

/**
 * The entries of the rare endings, in the order of their LMS suffixes. Each range has a fixed place
 * and a checksum, and the ranges take the stripes of one file in turn.
 */
final class RareEntries {
  private final BucketMap layout;
  private final ScratchFile file;
  private final int[] checksums;
  private final long[] ends;

  /** What has been written so far. */
  record State(ScratchFile file, int[] checksums) {}

  RareEntries(BucketMap layout, State state) {
    this.layout = layout;
    this.file = state.file();
    this.checksums = state.checksums().clone();
    this.ends = new long[checksums.length];
    for (int range = 0; range < ends.length; range++) {
      ends[range] = startOf(range) + bytes(range);
    }
  }

  private long startOf(int range) {
    return range < layout.stripes()
        ? ScratchFile.position(range, 0)
        : ends[range - layout.stripes()];
  }

  private int bytes(int range) {
    return (int) layout.ranges().entries()[range] * layout.rareBytes();
  }

  long end(int range) {
    return ends[range];
  }

  State state() {
    return new State(file, checksums.clone());
  }

  /** Writes a part of a range. Threads may do so at once for different ranges. */
  void write(int range, long position, byte[] bytes, int offset, int length) throws IOException {
    checksums[range] ^=
        Checksums.followedBy(Checksums.of(bytes, offset, length), ends[range] - position - length);
    file.write(position, bytes, offset, length);
  }

  /** Says whether reads of scratch are seen to wait for the device. */
  boolean areUncached() {
    return file.readAheadBytes() > 0;
  }

  void read(int range, byte[] target) throws IOException {
    file.read(startOf(range), target, 0, bytes(range));
    if (Checksums.of(target, 0, bytes(range)) != checksums[range]) {
      throw file.damagedFrame(startOf(range), "fails its checksum");
    }
  }

  /** Returns the part of each stripe that the first so many ranges take. */
  List<Extent> upTo(int ranges) {
    return IntStream.range(ranges, Math.min(ends.length, ranges + layout.stripes()))
        .mapToObj(
            range ->
                new Extent(file, ScratchFile.position(range % layout.stripes(), 0), startOf(range)))
        .toList();
  }
}
