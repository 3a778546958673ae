package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.Comparator;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Tape;

/**
 * A covered range of the searched text.
 *
 * @param copy where its first window stands too, if that was asked for; see {@link Matching.Found}
 * @param copyLength the symbols of that window, or of a short document in its place
 * @param earliestCopy on the second side, the position of the least copy of all its windows
 * @param passedOver on the second side, the windows there that too many records hold; they cover
 *     nothing
 */
public record Hit(
    long start, long end, long copy, long copyLength, long earliestCopy, long passedOver) {
  /** At one start, the longer window comes first. */
  public static final Comparator<Hit> ORDER =
      Comparator.comparingLong(Hit::start)
          .thenComparingLong(hit -> -hit.copyLength)
          .thenComparingLong(Hit::copy);

  public static Hit of(long start, long length, long copy) {
    return new Hit(start, start + length, copy, length, copy, 0);
  }

  static Hit passedOver(long start, long windows) {
    return new Hit(start, start, 0, 0, Long.MAX_VALUE, windows);
  }

  /** Says whether a later hit overlaps this one, or starts at its end. */
  public boolean touches(Hit later) {
    return later.start <= end;
  }

  public Hit join(Hit later) {
    return new Hit(
        start,
        Math.max(end, later.end),
        copy,
        copyLength,
        Math.min(earliestCopy, later.earliestCopy),
        passedOver + later.passedOver);
  }

  void write(FileOutput out) throws IOException {
    for (long number :
        new long[] {start, end - start, copy, copyLength, earliestCopy, passedOver}) {
      out.writeNumber(number);
    }
  }

  static Hit read(Tape in) throws IOException {
    long start = in.readNumber();
    return new Hit(
        start,
        start + in.readNumber(),
        in.readNumber(),
        in.readNumber(),
        in.readNumber(),
        in.readNumber());
  }
}
