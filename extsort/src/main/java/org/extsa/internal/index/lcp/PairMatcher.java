package org.extsa.internal.index.lcp;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.io.Bits;
import org.extsa.internal.operation.Phase;

/**
 * Finds the common prefix of pairs of suffixes (i, j) without a random read of the text.
 *
 * <p>One segment of the text is in RAM at a time, with the pairs whose j lies in it, ascending by
 * i. Since i plus its LCP never falls, the side of i is read strictly forward, and no symbol is
 * matched twice in a round. A match that runs off the segment is carried to the next. Each thread
 * is a lane with its own range of i. The text is read once for each segment, so a text of many goes
 * to the {@link Relay}.
 */
final class PairMatcher {
  private static final int TOUCHED_PAIRS = 64;

  private final ArrayContext context;
  private final BucketPlan plan;
  private final int lanes;
  private final long segmentSymbols;
  private final int segments;
  private final int pageBytes;
  private final Matches matches;

  private PairMatcher(ArrayContext context) {
    this.context = context;
    this.plan = context.plan();
    this.lanes = plan.workers();
    long free = freeBytes(context);
    this.segmentSymbols = segmentSymbols(context);
    this.segments = (int) Math.max(1, Bits.ceilDiv(plan.length(), segmentSymbols));
    this.pageBytes =
        (int) Math.max(24, Math.min(plan.bufferBytes() / 2, free / 4 / segments / lanes));
    this.matches = new Matches(context, 1, free / 4);
  }

  private static long freeBytes(ArrayContext context) {
    return context.plan().freeBytes(context.operation().options().memory());
  }

  private static long segmentSymbols(ArrayContext context) {
    BucketPlan plan = context.plan();
    long free = freeBytes(context);
    long bytes = free - Math.min(free / 4, (long) plan.pageBytes() * plan.buckets());
    return Math.max(
        1, Math.min(plan.length(), Stops.textBytesWithin(context, bytes) / context.symbolBytes()));
  }

  /** Returns the bytes of all readings of the text, and of routing so many pairs. */
  static double expectedBytes(ArrayContext context, long pairs) {
    BucketPlan plan = context.plan();
    double readings = Bits.ceilDiv(plan.length(), segmentSymbols(context));
    return readings * plan.length() * context.symbolBytes() + 4.0 * pairs * plan.positionBytes();
  }

  static Matches match(ArrayContext context, Buckets pairs) throws IOException {
    PairMatcher matcher = new PairMatcher(context);
    matcher.compare(matcher.route(pairs));
    return matcher.matches;
  }

  private int firstBucket(int lane) {
    return (int) ((long) plan.buckets() * lane / lanes);
  }

  /** Sorts the pairs by i, and deals them to the segments of their j. */
  private Buckets route(Buckets pairs) throws IOException {
    int width = plan.positionBytes();
    Buckets routed =
        new Buckets(context.scratch(), "routed", lanes, segments, pageBytes, width, width);
    try (Phase phase = context.begin("route-pairs")) {
      context
          .monitor()
          .workers()
          .run(lanes, lanes, () -> lane -> route(lane, pairs, routed, phase));
    }
    return routed;
  }

  private void route(int lane, Buckets pairs, Buckets routed, Phase phase) throws IOException {
    Buckets.Reader reader = pairs.reader(plan.batch());
    Buckets.Writer writer = routed.writer(lane);
    long[] partners = new long[plan.bucketSize(0)];
    for (int bucket = firstBucket(lane); bucket < firstBucket(lane + 1); bucket++) {
      pairs.scatter(reader, bucket, partners);
      long start = plan.bucketStart(bucket);
      int size = plan.bucketSize(bucket);
      for (int offset = 0; offset < size; offset++) {
        long partner = partners[offset];
        if (partner >= 0) {
          writer.add(
              (int) Math.min(segments - 1, partner / segmentSymbols), start + offset, partner, 0);
        }
      }
      phase.advance(size);
    }
    writer.finish();
  }

  private void compare(Buckets routed) throws IOException {
    Segment segment = new Segment(context, segmentSymbols);
    Lane[] running = new Lane[lanes];
    Arrays.setAll(running, lane -> new Lane(lane, segment, routed));
    Buckets carried = newCarry(0);
    try (Phase phase = context.begin("match-pairs")) {
      for (int number = 0; number < segments; number++) {
        long start = number * segmentSymbols;
        segment.load(start, Math.min(plan.length(), start + segmentSymbols), context.monitor());
        Round round = new Round(number, carried, newCarry(number + 1));
        context.monitor().workers().run(lanes, lanes, () -> lane -> running[lane].run(round));
        routed.delete(number);
        carried.delete(0);
        carried = round.onward();
        phase.advance(segment.end() - start);
      }
    }
    for (Lane lane : running) {
      lane.results.finish();
    }
  }

  /** Returns room for unfinished matches: i, j, and what is matched so far. */
  private Buckets newCarry(int segment) {
    int width = plan.positionBytes();
    return new Buckets(
        context.scratch(), "carry" + segment, lanes, 1, pageBytes, width, width, width);
  }

  private record Round(int segment, Buckets carried, Buckets onward) {}

  /** The next pair of a stream. */
  private static final class Head {
    private final Buckets.Reader reader;
    private int at;
    private int count;

    Head(Buckets.Reader reader) throws IOException {
      this.reader = reader;
      this.count = reader.read();
    }

    long position() {
      return count == 0 ? Long.MAX_VALUE : reader.firsts[at];
    }

    void advance() throws IOException {
      if (++at == count) {
        count = reader.read();
        at = 0;
      }
    }
  }

  private final class Lane {
    private final int number;
    private final Segment segment;
    private final Segment.Stream stream;
    private final Buckets.Reader routed;
    private final Matches.Writer results;

    Lane(int number, Segment segment, Buckets pairs) {
      this.number = number;
      this.segment = segment;
      this.stream = segment.newStream(plan.length(), plan.bufferBytes(), context.monitor());
      this.routed = pairs.reader(plan.batch());
      this.results = matches.new Writer(0, firstBucket(number), firstBucket(number + 1));
    }

    void run(Round round) throws IOException {
      Head fresh = new Head(routed.open(number, round.segment()));
      Head carried = new Head(round.carried().reader(plan.batch()).open(number, 0));
      Buckets.Writer onward = round.onward().writer(number);
      long length = plan.length();
      long frontier = 0;

      while (fresh.count > 0 || carried.count > 0) {
        Head head = fresh.position() < carried.position() ? fresh : carried;
        if (head.equals(fresh) && fresh.at % TOUCHED_PAIRS == 0) {
          stream.touch(
              fresh.reader.seconds, fresh.at, Math.min(fresh.count, fresh.at + TOUCHED_PAIRS));
        }
        long i = head.position();
        long j = head.reader.seconds[head.at];
        long known = Math.max(head.reader.thirds[head.at], frontier - i);
        long matched = known + stream.match(i + known, j + known);
        frontier = i + matched;
        if (j + matched >= segment.end() && segment.end() < length && frontier < length) {
          onward.add(0, i, j, matched);
        } else {
          results.add(i, matched);
        }
        head.advance();
      }
      onward.finish();
    }
  }
}
