package org.extsa.internal.index.lcp;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.io.Bits;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the common prefix of pairs of suffixes in a few sweeps over the text, however many segments
 * it has.
 *
 * <p>When one side of a pair is in RAM, its next symbols are {@link Mail mailed} to the segment of
 * the other. If all match there, that side mails back as many as have matched so far. So a pair
 * costs a few times its LCP, and the irreducible values add up to O(n log n), and mostly to a few
 * n. A long match, and the last few pairs, are finished by reading both sides.
 */
public final class Relay {
  /** Most irreducible values are shorter, in prose, code and genomes. */
  private static final int FIRST_SENT_BYTES = 24;

  private static final int MOST_SENT_BYTES = 1 << 10;

  /** The first request for each side of a pair that is read directly. */
  private static final int DIRECT_BYTES = 4 << 10;

  /** Beyond so many times the text's size in the mail, new pairs wait for a later sweep. */
  private static final int MAIL_PER_TEXT_BYTE = 3;

  private static final int MAX_SEGMENT_BYTES = 1 << 30;

  private final ArrayContext context;
  private final BucketPlan plan;
  private final Buckets pairs;
  private final int shift;
  private final long textBytes;
  private final int segmentBuckets;
  private final long segmentBytes;
  private final int segments;
  private final int mostSent;
  private final byte[] text;
  private final Stops stops;
  private final AtomicLong mailBytes = new AtomicLong();
  private final Matches matches;
  private final List<Lane> lanes;

  /** For each segment, how many of its buckets have given their pairs. */
  private final AtomicIntegerArray admitted;

  /** The bytes of the text that are in RAM. */
  private long start;

  private long end;

  /**
   * Gives half of the memory to the results' pages, an eighth to the mail's, and the rest to the
   * text.
   */
  private Relay(ArrayContext context, Buckets pairs) {
    this.context = context;
    this.plan = context.plan();
    this.pairs = pairs;
    this.shift = Integer.numberOfTrailingZeros(context.symbolBytes());
    this.textBytes = plan.length() << shift;
    long free = plan.freeBytes(context.operation().options().memory());
    this.segmentBuckets =
        (int)
            Math.max(
                1,
                Math.min(MAX_SEGMENT_BYTES, Stops.textBytesWithin(context, free * 3 / 8))
                    >> plan.bucketBits() + shift);
    this.segmentBytes = (long) segmentBuckets << plan.bucketBits() + shift;
    this.segments = (int) Bits.ceilDiv(plan.buckets(), segmentBuckets);
    long fitting = Math.min(free / 8, MAX_SEGMENT_BYTES) / plan.slices() / segments;
    int page =
        (int)
            Math.max(
                Mail.HEADER_BYTES + FIRST_SENT_BYTES, Math.min(plan.bufferBytes() / 2, fitting));
    this.mostSent = Math.min(MOST_SENT_BYTES, page - Mail.HEADER_BYTES);
    this.text = new byte[(int) Math.min(segmentBytes, textBytes)];
    this.stops = new Stops(context, text.length >> shift);
    this.admitted = new AtomicIntegerArray(segments);
    this.matches = new Matches(context, plan.slices(), free / 2);
    this.lanes = IntStream.range(0, plan.slices()).mapToObj(lane -> new Lane(lane, page)).toList();
  }

  /**
   * Matches so many pairs of suffixes.
   *
   * @param pairs for each bucket, tuples of an offset and the position of the suffix ranked before
   */
  public static Matches match(ArrayContext context, Buckets pairs, long count) throws IOException {
    Relay relay = new Relay(context, pairs);
    try (Phase phase = context.monitor().begin(0, "match-pairs", count)) {
      for (boolean busy = true; busy; ) {
        busy = false;
        for (int segment = 0; segment < relay.segments; segment++) {
          busy |= relay.visit(segment, phase);
        }
      }
    }
    for (Lane lane : relay.lanes) {
      lane.results.finish();
    }
    return relay.matches;
  }

  /** Serves a segment, and says whether it had anything to do. */
  private boolean visit(int segment, Phase phase) throws IOException {
    long waiting = lanes.stream().mapToLong(lane -> lane.mail.count(segment)).sum();
    boolean admits = admitted.get(segment) < bucketsOf(segment) && hasRoom();
    if (waiting == 0 && !admits) {
      return false;
    }
    start = segment * segmentBytes;
    long size = Math.min(segmentBytes, textBytes - start);
    end = admits || 2L * directBytes() * waiting > size ? start + size : start;
    Workers workers = context.monitor().workers();
    workers.each(lanes.size(), this::load);
    stops.load(start >> shift, end >> shift);
    workers.each(lanes.size(), lane -> lanes.get(lane).serve(segment, phase));
    return true;
  }

  /** Returns the buckets of a segment that hold positions. */
  private int bucketsOf(int segment) {
    long all = Bits.ceilDiv(plan.length(), 1L << plan.bucketBits());
    return (int) Math.min(segmentBuckets, all - (long) segment * segmentBuckets);
  }

  private boolean hasRoom() {
    return mailBytes.get() <= MAIL_PER_TEXT_BYTE * textBytes;
  }

  private int directBytes() {
    return Math.min(DIRECT_BYTES, plan.bufferBytes());
  }

  private void load(int part) throws IOException {
    int from = (int) ((end - start) * part / lanes.size());
    int to = (int) ((end - start) * (part + 1) / lanes.size());
    context.text().readFully(start + from, text, from, to - from);
  }

  /** One thread's pairs. Positions count symbols, and all else counts bytes. */
  private final class Lane {
    private final Mail mail;
    private final Matches.Writer results;
    private final Buckets.Reader fresh = pairs.reader(plan.batch());
    private final byte[] left = new byte[plan.bufferBytes()];
    private final byte[] right = new byte[plan.bufferBytes()];
    private final DocumentTable.@Nullable Cursor document =
        context.terminated() == null ? null : context.terminated().table().cursor();
    private int finished;

    /** Keeps the compiler from dropping {@link #touch}. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    Lane(int number, int pageBytes) {
      this.mail = new Mail(context, number, segments, pageBytes, mailBytes);
      this.results = matches.new Writer(number);
    }

    void serve(int segment, Phase phase) throws IOException {
      mail.open(segment);
      for (int count; (count = mail.read()) > 0; report(phase)) {
        if (start < end) {
          touch(count);
        }
        for (int k = 0; k < count; k++) {
          receive(k);
        }
      }
      mail.empty(segment);
      for (int next;
          start < end
              && hasRoom()
              && (next = admitted.getAndIncrement(segment)) < bucketsOf(segment); ) {
        admit(segment * segmentBuckets + next, phase);
      }
    }

    private void admit(int bucket, Phase phase) throws IOException {
      long first = plan.bucketStart(bucket);
      for (int writer = 0; writer < pairs.writers(); writer++) {
        fresh.open(writer, bucket);
        for (int count; (count = fresh.read()) > 0; report(phase)) {
          for (int k = 0; k < count; k++) {
            advance(first + fresh.firsts[k], fresh.seconds[k], 0);
          }
        }
      }
      pairs.delete(bucket);
    }

    /** The lanes share the count, so most batches only look whether to stop. */
    private void report(Phase phase) throws IOException {
      if (finished >= plan.batch()) {
        phase.advance(finished);
        finished = 0;
      }
      context.monitor().checkRunning();
    }

    /** Returns where in the segment a message's symbols are to be compared. */
    private int placeOf(int k) {
      long position = (mail.states[k] & 1) == 0 ? mail.firsts[k] : mail.seconds[k];
      return (int) ((position << shift) + (mail.states[k] >>> 1) - start);
    }

    /** Loads what the batch will compare, so that the misses overlap. */
    private void touch(int count) {
      int sum = 0;
      for (int k = 0; k < count; k++) {
        sum += text[placeOf(k)];
      }
      touched = sum;
    }

    private void receive(int k) throws IOException {
      long matched = mail.states[k] >>> 1;
      if (start == end) {
        readOn(mail.firsts[k], mail.seconds[k], matched);
        return;
      }
      int place = placeOf(k);
      int most = (int) Math.min(mail.lengths[k], end - start - place);
      int count = (mail.states[k] & 1) == 0 ? most : stops.clip(start + place, most);
      int differs =
          Arrays.mismatch(
              mail.page, mail.starts[k], mail.starts[k] + count, text, place, place + count);
      if (differs >= 0) {
        finish(mail.firsts[k], matched + differs);
      } else {
        advance(mail.firsts[k], mail.seconds[k], matched + count);
      }
    }

    /** Takes a pair as far as this segment can, and then finishes it or mails it to another. */
    private void advance(long i, long j, long known) throws IOException {
      long matched = known;
      long here = (i << shift) + matched;
      long there = (j << shift) + matched;
      while (holds(here) && holds(there)) {
        int count = stops.clip(there, (int) (end - Math.max(here, there)));
        int a = (int) (here - start);
        int b = (int) (there - start);
        int differs = Arrays.mismatch(text, a, a + count, text, b, b + count);
        if (differs >= 0 || count == 0) {
          finish(i, matched + Math.max(0, differs));
          return;
        }
        matched += count;
        here += count;
        there += count;
      }
      if (Math.max(here, there) >= textBytes
          || (holds(there) && stops.clip(there, 1 << shift) == 0)) {
        finish(i, matched);
      } else if (matched > mostSent) {
        readOn(i, j, matched);
      } else if (holds(here)) {
        send(i, j, matched << 1 | 1, here, there);
      } else {
        send(i, j, matched << 1, there, here);
      }
    }

    private boolean holds(long offset) {
      return offset >= start && offset < end;
    }

    /** Sends the symbols at {@code source}, or none if that side too has left the segment. */
    private void send(long i, long j, long state, long source, long target) throws IOException {
      long wanted = hasRoom() ? Math.max(FIRST_SENT_BYTES, state >>> 1) : FIRST_SENT_BYTES;
      int most = holds(source) ? (int) Math.min(wanted, end - source) : 0;
      int count = (state & 1) == 0 ? stops.clip(source, most) : most;
      mail.send(
          (int) (target / segmentBytes),
          i,
          j,
          state,
          text,
          count == 0 ? 0 : (int) (source - start),
          count);
    }

    /** Finishes a pair by reading both sides, in requests that double. */
    private void readOn(long i, long j, long known) throws IOException {
      long matched = known;
      long most = textBytes - (Math.max(i, j) << shift);
      if (document != null) {
        document.seek(j);
        most = Math.min(most, document.end() - j << shift);
      }
      for (int size = directBytes(), differs = -1;
          differs < 0 && matched < most;
          size = Math.min(left.length, 2 * size)) {
        int count = (int) Math.min(size, most - matched);
        context.text().readFully((i << shift) + matched, left, 0, count);
        context.text().readFully((j << shift) + matched, right, 0, count);
        differs = Arrays.mismatch(left, 0, count, right, 0, count);
        matched += differs < 0 ? count : differs;
        context.monitor().checkRunning();
      }
      finish(i, matched);
    }

    private void finish(long i, long matched) throws IOException {
      results.add(i, matched >>> shift);
      finished++;
    }
  }
}
