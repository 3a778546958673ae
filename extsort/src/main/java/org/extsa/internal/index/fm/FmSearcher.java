package org.extsa.internal.index.fm;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.index.search.Searcher;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.mapped.MappedFile;
import org.extsa.internal.io.mapped.MappedFiles;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Backward search in an FM-index, and its text read back; see {@link FmLayout}. Row 0 is the empty
 * suffix, so a rank's row is one more. The transform has no symbol for the primary row, that of
 * suffix 0.
 */
public final class FmSearcher implements Searcher {
  private final MappedFile file;
  private final FmLayout layout;
  private final StoredTrees trees;
  private final KnownEndings endings;

  /** Opens an index, whose searches may keep so many bytes. */
  public FmSearcher(MappedFile file, Manifest manifest, long memory) throws IOException {
    Words words = new Words(file);
    long segmentBits = manifest.detail(file.path(), FmLayout.SEGMENT_BITS);
    if (segmentBits < FmLayout.MIN_SEGMENT_BITS || segmentBits > FmLayout.MAX_SEGMENT_BITS) {
      throw words.damaged().getCause();
    }
    this.file = file;
    this.endings = new KnownEndings(memory);
    this.layout = new FmLayout(manifest.length(), manifest.symbols().bytes(), (int) segmentBits);
    this.trees = new StoredTrees(words, layout, manifest.detail(file.path(), Manifest.PRIMARY));
  }

  /** Takes each pattern to its longest ending that occurs. */
  private List<StoredTrees.Reach> search(List<byte[]> patterns) {
    Words words = new Words(file);
    List<StoredTrees.Reach> all = new ArrayList<>(patterns.size());
    StoredTrees.Reach[] open = new StoredTrees.Reach[Math.min(patterns.size(), Words.MOST_WALKS)];
    StoredTrees.Steps steps = trees.new Steps(words, open.length);
    for (int count = 0; count > 0 || all.size() < patterns.size(); ) {
      for (int walks = words.walks(); count < walks && all.size() < patterns.size(); ) {
        StoredTrees.Reach reach =
            new StoredTrees.Reach(patterns.get(all.size()), layout.length() + 1);
        all.add(reach);
        endings.recall(reach);
        open[count] = reach;
        count += reach.from > 0 ? 1 : 0;
      }
      steps.prepend(open, count);
      count = keepOpen(open, count);
    }
    return all;
  }

  private int keepOpen(StoredTrees.Reach[] open, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      StoredTrees.Reach reach = open[i];
      if (reach.low < reach.high) {
        reach.from -= layout.digits();
        endings.note(reach);
        open[kept] = reach;
        kept += reach.from > 0 ? 1 : 0;
      }
    }
    return kept;
  }

  @Override
  public Ranks find(byte[] pattern) {
    return findEach(List.of(pattern)).get(0);
  }

  @Override
  public List<Ranks> findEach(List<byte[]> patterns) {
    List<Ranks> found = new ArrayList<>(patterns.size());
    for (StoredTrees.Reach reach : search(patterns)) {
      found.add(reach.from > 0 ? Ranks.NONE : new Ranks(reach.low - 1, reach.high - 1));
    }
    return found;
  }

  @Override
  public int longestSuffix(byte[] pattern, int symbolBytes) {
    return (pattern.length - search(List.of(pattern)).get(0).from) / symbolBytes;
  }

  @Override
  public long position(long rank) {
    long[] position = new long[1];
    positions(rank, position, 0, 1);
    return position[0];
  }

  /** Walks from each rank to one whose position is stored. */
  @Override
  public void positions(long rank, long[] target, int offset, int count) {
    Words words = new Words(file);
    long[] rows = new long[Math.min(count, Words.MOST_WALKS)];
    int[] slots = new int[rows.length];
    StoredTrees.Steps steps = trees.new Steps(words, rows.length);
    byte[] symbol = new byte[layout.digits()];
    for (int begun = 0, open = 0; open > 0 || begun < count; ) {
      for (int walks = words.walks(); open < walks && begun < count; open++, begun++) {
        rows[open] = rank + begun + 1;
        slots[open] = offset + begun;
        target[offset + begun] = 0;
      }
      for (int i = open - 1; i >= 0; i--) {
        long stored = storedPosition(words, rows[i] - 1);
        target[slots[i]] += stored < 0 ? 1 : stored;
        if (target[slots[i]] >= (stored < 0 ? FmLayout.POSITION_STEP : layout.length())) {
          throw words.damaged();
        } else if (stored >= 0) {
          rows[i] = rows[--open];
          slots[i] = slots[open];
        }
      }
      steps.back(rows, open, symbol, 0, 0);
    }
  }

  /** Returns -1 if a rank has none. */
  private long storedPosition(Words words, long rank) {
    if (rank >= layout.length()) {
      throw words.damaged();
    }
    long piece = words.startOf(layout.marksPiece(rank));
    int mark = (int) RunVector.read(words, piece + words.at(piece), layout.offsetOf(rank));
    return (mark & 1) == 0
        ? -1
        : packed(words, piece + Long.BYTES, mark >> 1, layout.positionBits())
            * FmLayout.POSITION_STEP;
  }

  private static long packed(Words words, long start, int index, int bits) {
    return words.bits(start, (long) index * bits) & Bits.mask(bits);
  }

  /** Returns the memory that {@link #decode} takes on so many threads. */
  public long decodingBytes(int threads) {
    long each = TreeDecoder.bytes(layout.segmentSize(0)) + BackSteps.linkingBytes(1);
    return BackSteps.bytes(layout.length(), layout.digits(), 1) + threads * each;
  }

  /** Decodes the whole transform, for a long {@link #extract}. It guards the files itself. */
  public BackSteps decode(MappedFiles files, Monitor monitor, int threads) throws IOException {
    BackSteps steps = new BackSteps(layout.length(), trees.primary(), layout.digits(), 1);
    try (Phase phase = monitor.begin(0, "decode", layout.digits() * layout.length())) {
      for (int digit = 0; digit < layout.digits(); digit++) {
        int own = digit;
        monitor
            .workers()
            .run(
                threads,
                Math.toIntExact(layout.segments()),
                () -> {
                  Words words = new Words(file);
                  TreeDecoder decoder = new TreeDecoder(words, layout.segmentSize(0));
                  return segment ->
                      files.guarded(
                          () -> {
                            long first = (long) segment << layout.segmentBits();
                            decoder.decode(
                                trees.tree(words, own, first),
                                layout.segmentSize(segment),
                                steps.table(own),
                                first);
                            return segment;
                          });
                });
        steps.link(digit, false, monitor.workers(), threads, phase);
      }
    }
    return steps;
  }

  /**
   * Reads symbols of the text, through the decoded transform if there is one. Each stretch is
   * walked from one stored rank to the one before. A wrong symbol leads elsewhere, so damage does
   * not pass for text.
   */
  public void extract(
      @Nullable BackSteps decoded, long position, byte[] target, int offset, int count) {
    Words words = new Words(file);
    int digits = layout.digits();
    int most =
        Math.min(
            decoded == null ? Words.MOST_WALKS : BackSteps.WALKS, count / FmLayout.RANK_STEP + 1);
    StoredTrees.Steps steps = trees.new Steps(words, decoded == null ? most : 0);
    long[] rows = new long[most];
    int[] ends = new int[rows.length];
    byte[] stretches = new byte[rows.length * FmLayout.RANK_STEP * digits];
    long end = position + count;
    for (long from = position, to; from < end; from = to) {
      long first = from - from % FmLayout.RANK_STEP;
      // The text's last stretch may be shorter, and then goes alone.
      int size = (int) Math.min(FmLayout.RANK_STEP, layout.length() - first);
      long wanted = Math.min(Bits.ceilDiv(end - first, size), (layout.length() - first) / size);
      int walks = (int) Math.min(decoded == null ? Math.min(most, words.walks()) : most, wanted);
      for (int walk = 0; walk < walks; walk++) {
        rows[walk] = rowAt(words, first + (walk + 1L) * size);
        ends[walk] = (walk + 1) * size * digits;
      }
      for (int step = size - 1; step >= 0; step--) {
        if (decoded == null) {
          steps.back(rows, walks, stretches, step * digits, size * digits);
        } else {
          decoded.read(rows, walks, stretches, ends);
        }
      }
      for (int walk = 0; walk < walks; walk++) {
        if (rows[walk] != rowAt(words, first + (long) walk * size)) {
          throw words.damaged();
        }
      }
      to = Math.min(end, first + (long) walks * size);
      System.arraycopy(
          stretches,
          (int) (from - first) * digits,
          target,
          offset + (int) (from - position) * digits,
          (int) (to - from) * digits);
    }
  }

  private long rowAt(Words words, long position) {
    if (position == layout.length()) {
      return 0;
    }
    int index = layout.offsetOf(position) / FmLayout.RANK_STEP;
    long rank = packed(words, words.startOf(layout.ranksPiece(position)), index, layout.rankBits());
    if (rank >= layout.length()) {
      throw words.damaged();
    }
    return rank + 1;
  }
}
