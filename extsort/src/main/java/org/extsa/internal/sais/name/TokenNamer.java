package org.extsa.internal.sais.name;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.primitive.RadixSorter;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.Terminators;

/**
 * Ranks a block's tokens, each a string of one symbol. That makes any token alphabet dense. In a
 * collection each token moves up by one, and the terminators become 0.
 */
final class TokenNamer implements BlockNamer {
  private static final int POSITION_BITS = 30;
  private static final int POSITION_MASK = (1 << POSITION_BITS) - 1;

  private final InputFile input;
  private final RadixSorter sorter = new RadixSorter();
  private final int tokenBits;
  private final byte[] bytes;
  private final int[] ranks;

  /** Token and position while sorting; after that, each distinct token and its count. */
  private final long[] pairs;

  private final long[] spare;
  private int size;
  private int distinct;

  TokenNamer(InputFile input) {
    int capacity = input.blocks().maxSize();
    this.input = input;
    this.tokenBits = bitsOf(input);
    this.bytes = new byte[capacity * input.symbolBytes() + Bits.SLACK];
    this.ranks = new int[capacity];
    this.pairs = new long[capacity];
    this.spare = new long[capacity];
  }

  static int bitsOf(InputFile input) {
    return Byte.SIZE * input.symbolBytes() + (input.terminators() == null ? 0 : 1);
  }

  @Override
  public void rank(int block) throws IOException {
    size = input.blocks().size(block);
    input.readBlock(block, 0, 0, bytes, 0);
    Terminators terminators = input.terminators();
    pairUp(terminators == null ? 0 : 1);
    if (terminators != null) {
      long start = input.blocks().start(block);
      terminators
          .table()
          .forEach(start, start + size, (rank, end) -> pairs[(int) (end - start)] = end - start);
    }
    if (1L << tokenBits <= size) {
      countByTable();
    } else {
      sorter.sort(pairs, spare, 0, size, POSITION_BITS, POSITION_BITS + tokenBits);
      countDistinct();
    }
  }

  /** Does what sorting and {@link #countDistinct} do, for a block that outnumbers its alphabet. */
  private void countByTable() {
    long[] table = spare;
    Arrays.fill(table, 0, 1 << tokenBits, 0);
    for (int i = 0; i < size; i++) {
      int token = (int) (pairs[i] >>> POSITION_BITS);
      ranks[i] = token;
      table[token]++;
    }
    distinct = 0;
    for (int token = 0; token < 1 << tokenBits; token++) {
      long count = table[token];
      pairs[distinct] = (long) token << POSITION_BITS | count;
      table[token] = distinct;
      distinct += (int) (-count >>> 63);
    }
    for (int i = 0; i < size; i++) {
      ranks[i] = (int) table[ranks[i]];
    }
  }

  private void pairUp(int raise) {
    int width = input.symbolBytes();
    long mask = Bits.mask(Byte.SIZE * width);
    for (int i = 0; i < size; i++) {
      pairs[i] = (Bits.getInt(bytes, i * width) & mask) + raise << POSITION_BITS | i;
    }
  }

  /**
   * Before, the pairs are token and position, sorted. After, the first {@link #distinct} are token
   * and count, and each position has its token's rank.
   */
  private void countDistinct() {
    int rank = -1;
    long previous = -1;
    long count = 0;
    for (int i = 0; i < size; i++) {
      long token = pairs[i] >>> POSITION_BITS;
      int position = (int) pairs[i] & POSITION_MASK;
      long isNew = (previous - token) >>> 63;
      rank += (int) isNew;
      count = (count & (isNew - 1)) + 1;
      pairs[rank] = token << POSITION_BITS | count;
      ranks[position] = rank;
      previous = token;
    }
    distinct = rank + 1;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int distinct() {
    return distinct;
  }

  @Override
  public int[] ranks() {
    return ranks;
  }

  @Override
  public long leadingBits(int rank) {
    return pairs[rank] >>> POSITION_BITS << (63 - tokenBits);
  }

  @Override
  public void writeRun(RunWriter run) throws IOException {
    run.open(distinct, distinct, size());
    for (int rank = 0; rank < distinct; rank++) {
      run.begin(1);
      run.append(pairs[rank] >>> POSITION_BITS, 1);
      run.end((int) pairs[rank] & POSITION_MASK, false);
    }
  }
}
