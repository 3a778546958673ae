package org.extsa.internal.index.fm;

import java.io.IOException;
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
  private static final int VALUES = WaveletTree.VALUES;

  private final MappedFile file;
  private final FmLayout layout;
  private final long primary;

  /** For each digit and value, the symbols whose digit is smaller. */
  private final long[][] smaller;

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
    this.primary = manifest.detail(file.path(), Manifest.PRIMARY);
    this.smaller = new long[layout.digits()][VALUES + 1];
    for (int digit = 0; digit < smaller.length; digit++) {
      long totals = start(words, layout.treePiece(digit, layout.segments()));
      for (int value = 0; value < VALUES; value++) {
        smaller[digit][value + 1] =
            smaller[digit][value] + WaveletTree.before(words, totals, value);
      }
      if (smaller[digit][VALUES] != layout.length()) {
        throw words.damaged().getCause();
      }
    }
  }

  private static long start(Words words, long piece) {
    return words.at(piece * Long.BYTES);
  }

  private long tree(Words words, int digit, long index) {
    if (index < 0 || index > layout.length()) {
      throw words.damaged();
    }
    return start(words, layout.treePiece(digit, index >>> layout.segmentBits()));
  }

  /**
   * The rows of the pattern's longest suffix that occurs, which starts at the byte {@code from}.
   */
  private record Reach(int from, long low, long high) {}

  private Reach search(byte[] pattern) {
    Words words = new Words(file);
    long[] rows = {0, layout.length() + 1};
    int from = endings.recall(pattern, rows);
    for (; from > 0; from -= layout.digits()) {
      prepend(words, pattern, from - layout.digits(), rows);
      if (rows[0] >= rows[1]) {
        break;
      }
      endings.note(pattern, from - layout.digits(), rows);
    }
    return new Reach(from, rows[0], rows[1]);
  }

  @Override
  public Ranks find(byte[] pattern) {
    Reach reach = search(pattern);
    return reach.from() > 0 ? Ranks.NONE : new Ranks(reach.low() - 1, reach.high() - 1);
  }

  @Override
  public int longestSuffix(byte[] pattern, int symbolBytes) {
    return (pattern.length - search(pattern).from()) / symbolBytes;
  }

  /**
   * Replaces two rows by those that are smaller than a pattern's symbol followed by their suffixes.
   */
  private void prepend(Words words, byte[] pattern, int at, long[] rows) {
    rows[0] -= rows[0] > primary ? 1 : 0;
    rows[1] -= rows[1] > primary ? 1 : 0;
    for (int digit = 0; digit < smaller.length; digit++) {
      int value = pattern[at + digit] & 0xff;
      long lowTree = tree(words, digit, rows[0]);
      long highTree = tree(words, digit, rows[1]);
      rows[0] = layout.offsetOf(rows[0]);
      rows[1] = layout.offsetOf(rows[1]);
      WaveletTree.count(words, lowTree, value, rows, 0, lowTree == highTree ? 1 : 0);
      if (lowTree != highTree) {
        WaveletTree.count(words, highTree, value, rows, 1, 1);
      }
      rows[0] += smaller[digit][value];
      rows[1] += smaller[digit][value];
    }
    rows[0]++;
    rows[1]++;
  }

  /** Returns the row of the suffix that starts one position earlier, and notes its first symbol. */
  private long stepBack(Words words, long row, byte[] symbols, int at) {
    long index = row > primary ? row - 1 : row;
    for (int digit = 0; digit < smaller.length; digit++) {
      long found = WaveletTree.read(words, tree(words, digit, index), layout.offsetOf(index));
      symbols[at + digit] = (byte) found;
      index = smaller[digit][(int) found & 0xff] + (found >>> Byte.SIZE);
    }
    return index + 1;
  }

  @Override
  public long position(long rank) {
    return position(new Words(file), rank);
  }

  @Override
  public void positions(long rank, long[] target, int offset, int count) {
    Words words = new Words(file);
    for (int i = 0; i < count; i++) {
      target[offset + i] = position(words, rank + i);
    }
  }

  private long position(Words words, long ofRank) {
    byte[] symbol = new byte[layout.digits()];
    long rank = ofRank;
    for (int steps = 0; steps < FmLayout.POSITION_STEP && rank < layout.length(); steps++) {
      long piece = start(words, layout.marksPiece(rank));
      int mark = (int) RunVector.read(words, piece + words.at(piece), layout.offsetOf(rank));
      if ((mark & 1) == 1) {
        long sample = packed(words, piece + Long.BYTES, mark >> 1, layout.positionBits());
        long position = sample * FmLayout.POSITION_STEP + steps;
        if (position < layout.length()) {
          return position;
        }
      }
      rank = stepBack(words, rank + 1, symbol, 0) - 1;
    }
    throw words.damaged();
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
    BackSteps steps = new BackSteps(layout.length(), primary, layout.digits(), 1);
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
                                tree(words, own, first),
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
    long[] rows = new long[decoded == null ? 1 : BackSteps.WALKS];
    int[] ends = new int[rows.length];
    byte[] stretches = new byte[rows.length * FmLayout.RANK_STEP * digits];
    long end = position + count;
    for (long from = position, to; from < end; from = to) {
      long first = from - from % FmLayout.RANK_STEP;
      // The text's last stretch may be shorter, and then goes alone.
      int size = (int) Math.min(FmLayout.RANK_STEP, layout.length() - first);
      long wanted = Math.min(Bits.ceilDiv(end - first, size), (layout.length() - first) / size);
      int walks = (int) Math.min(rows.length, wanted);
      for (int walk = 0; walk < walks; walk++) {
        rows[walk] = rowAt(words, first + (walk + 1L) * size);
        ends[walk] = (walk + 1) * size * digits;
      }
      for (int step = size - 1; step >= 0; step--) {
        if (decoded == null) {
          rows[0] = stepBack(words, rows[0], stretches, step * digits);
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
    long rank = packed(words, start(words, layout.ranksPiece(position)), index, layout.rankBits());
    if (rank >= layout.length()) {
      throw words.damaged();
    }
    return rank + 1;
  }
}
