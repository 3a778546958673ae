package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.util.BitSet;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;

/** The stretches that marked windows cover, ascending, with those that touch merged. */
public final class Cuts {
  private final BucketPlan plan;
  private final Buckets marks;
  private final Buckets.Reader reader;
  private final CharacterBorders borders;
  private final long window;
  private final BitSet marked;
  private int bucket = -1;
  private int offset;
  private long nextMark;
  private long start;
  private long end;

  Cuts(ArrayContext context, Buckets marks, long window) throws IOException {
    this.plan = context.plan();
    this.marks = marks;
    this.reader = marks.reader(plan.batch());
    this.borders = new CharacterBorders(context.text(), plan.length(), plan.bufferBytes() / 4);
    this.window = window;
    this.marked = new BitSet(plan.bucketSize(0));
    this.nextMark = readMark();
  }

  /**
   * Moves to the next cut that starts before a document's end, or returns false.
   *
   * @param characters whether to spare the UTF-8 characters that are only partly covered
   */
  public boolean advance(long documentEnd, boolean characters) throws IOException {
    while (nextMark < documentEnd) {
      start = nextMark;
      do {
        end = nextMark + window;
        nextMark = readMark();
      } while (nextMark <= end);
      if (characters) {
        start = borders.atOrAfter(start);
        end = borders.atOrBefore(end);
      }
      if (start < end) {
        return true;
      }
    }
    return false;
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }

  private long readMark() throws IOException {
    while ((offset = marked.nextSetBit(Math.max(0, offset))) < 0) {
      if (bucket + 1 == plan.buckets()) {
        marked.clear();
        return Long.MAX_VALUE;
      }
      marks.gather(reader, ++bucket, marked);
    }
    return plan.bucketStart(bucket) + offset++;
  }
}
