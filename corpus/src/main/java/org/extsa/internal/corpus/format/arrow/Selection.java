package org.extsa.internal.corpus.format.arrow;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;

/**
 * Takes some slots of a vector, whatever its type. What views and dense unions point to stays
 * whole.
 */
final class Selection {
  private final Vector from;
  private final BitSet kept;
  private final int count;

  private Selection(Vector from, BitSet kept) {
    this.from = from;
    this.kept = kept;
    this.count = kept.cardinality();
  }

  static Vector of(Vector from, BitSet kept) {
    Objects.checkFromToIndex(0, kept.length(), from.length());
    return new Selection(from, kept).take();
  }

  private Vector take() {
    int width = from.column().width();
    return switch (from.column().kind()) {
      case NULL -> made(List.of());
      case BITS -> made(List.of(), bits(0), bits(1));
      case FIXED -> made(List.of(), bits(0), values(1, width));
      case BYTES -> strings();
      case VIEW -> views();
      case LIST -> made(elements(), bits(0), Vector.offsets(lengths(), width));
      case LIST_VIEW -> made(from.children(), bits(0), values(1, width), values(2, width));
      case FIXED_LIST, STRUCT -> made(elements(), bits(0));
      case SPARSE_UNION -> made(elements(), values(0, 1));
      case DENSE_UNION -> made(from.children(), values(0, 1), values(1, Integer.BYTES));
      case RUNS -> runs();
    };
  }

  private Vector made(List<Vector> children, byte[]... buffers) {
    return new Vector(from.column(), count, List.of(buffers), children);
  }

  /** A validity of no bytes means that nothing is null. */
  private byte[] bits(int buffer) {
    byte[] source = from.buffers().get(buffer);
    if (buffer == 0 && source.length == 0) {
      return source;
    }
    byte[] taken = new byte[(int) Bits.ceilDiv(count, Byte.SIZE)];
    for (int slot = kept.nextSetBit(0), to = 0; slot >= 0; slot = kept.nextSetBit(slot + 1), to++) {
      taken[to >> 3] |= (byte) ((source[slot >> 3] >> (slot & 7) & 1) << (to & 7));
    }
    return taken;
  }

  private byte[] values(int buffer, int width) {
    Objects.checkFromToIndex(
        0, Math.multiplyExact(kept.length(), width), from.buffers().get(buffer).length);
    byte[] taken = new byte[count * width];
    for (int slot = kept.nextSetBit(0), to = 0; slot >= 0; slot = kept.nextSetBit(slot + 1), to++) {
      System.arraycopy(from.buffers().get(buffer), slot * width, taken, to * width, width);
    }
    return taken;
  }

  private int[] lengths() {
    return kept.stream().map(slot -> from.number(slot + 1) - from.number(slot)).toArray();
  }

  private Vector strings() {
    int[] lengths = lengths();
    long bytes = IntStream.of(lengths).asLongStream().map(Math::abs).sum();
    Objects.checkFromToIndex(0, bytes, from.buffers().get(2).length);
    ByteBuffer data = ByteBuffer.allocate((int) bytes);
    kept.stream().forEach(slot -> data.put(from.string(slot)));
    return made(List.of(), bits(0), Vector.offsets(lengths, from.column().width()), data.array());
  }

  private Vector views() {
    List<byte[]> buffers = new ArrayList<>(from.buffers());
    buffers.set(0, bits(0));
    buffers.set(1, values(1, Column.VIEW_BYTES));
    return new Vector(from.column(), count, buffers, List.of());
  }

  private List<Vector> elements() {
    List<Vector> taken = new ArrayList<>();
    for (Vector child : from.children()) {
      BitSet below = new BitSet();
      kept.stream()
          .forEach(
              slot -> {
                Objects.checkFromToIndex(
                    from.firstElement(slot), from.firstElement(slot + 1), child.length());
                below.set(from.firstElement(slot), from.firstElement(slot + 1));
              });
      taken.add(of(child, below));
    }
    return taken;
  }

  private Vector runs() {
    Vector ends = from.children().get(0);
    BitSet keptRuns = new BitSet();
    IntStream.Builder keptEnds = IntStream.builder();
    for (int run = 0, start = 0, total = 0; start < kept.length(); start = ends.number(run++)) {
      int inRun = kept.get(start, ends.number(run)).cardinality();
      if (inRun > 0) {
        total += inRun;
        keptRuns.set(run);
        keptEnds.add(total);
      }
    }
    Vector newEnds =
        new Vector(
            ends.column(),
            keptRuns.cardinality(),
            List.of(new byte[0], Vector.numbers(keptEnds.build().toArray(), ends.column().width())),
            List.of());
    return made(List.of(newEnds, of(from.children().get(1), keptRuns)));
  }
}
