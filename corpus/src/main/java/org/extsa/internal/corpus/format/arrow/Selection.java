package org.extsa.internal.corpus.format.arrow;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extsa.internal.io.Bits;

/**
 * Takes some slots of a vector, whatever its type. Nothing is left of the values that only other
 * slots had, nor of the bytes under a null.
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
      case LIST_VIEW -> listViews();
      case FIXED_LIST, STRUCT -> made(elements(), bits(0));
      case SPARSE_UNION -> made(elements(), values(0, 1));
      case DENSE_UNION -> denseUnion();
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
      if (!from.isNull(slot)) {
        System.arraycopy(from.buffers().get(buffer), slot * width, taken, to * width, width);
      }
    }
    return taken;
  }

  private int[] lengths() {
    return kept.stream()
        .map(slot -> from.isNull(slot) ? 0 : from.number(slot + 1) - from.number(slot))
        .toArray();
  }

  private Vector strings() {
    int[] lengths = lengths();
    long bytes = IntStream.of(lengths).asLongStream().map(Math::abs).sum();
    Objects.checkFromToIndex(0, bytes, from.buffers().get(2).length);
    ByteBuffer data = ByteBuffer.allocate((int) bytes);
    kept.stream().filter(slot -> !from.isNull(slot)).forEach(slot -> data.put(from.string(slot)));
    return made(List.of(), bits(0), Vector.offsets(lengths, from.column().width()), data.array());
  }

  /** Views may overlap, so their data stays in place, with zeros for what none of them shows. */
  private Vector views() {
    ByteBuffer views = ByteBuffer.wrap(values(1, Column.VIEW_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    List<BitSet> shown = Stream.generate(BitSet::new).limit(from.buffers().size() - 2L).toList();
    for (int slot = kept.nextSetBit(0), at = 0;
        slot >= 0;
        slot = kept.nextSetBit(slot + 1), at += Column.VIEW_BYTES) {
      int length = views.getInt(at);
      if (length > Vector.INLINE_BYTES) {
        int buffer = views.getInt(at + 8);
        int start =
            Objects.checkFromIndexSize(
                views.getInt(at + 12), length, from.buffers().get(2 + buffer).length);
        shown.get(buffer).set(start, start + length);
      }
    }
    List<byte[]> buffers = new ArrayList<>(List.of(bits(0), views.array()));
    for (BitSet bytes : shown) {
      byte[] source = from.buffers().get(buffers.size());
      byte[] data = new byte[bytes.length()];
      for (int start = bytes.nextSetBit(0), end; start >= 0; start = bytes.nextSetBit(end)) {
        end = bytes.nextClearBit(start);
        System.arraycopy(source, start, data, start, end - start);
      }
      buffers.add(data);
    }
    return new Vector(from.column(), count, buffers, List.of());
  }

  private Vector listViews() {
    Vector child = from.children().get(0);
    int[] starts =
        kept.stream().map(slot -> from.isNull(slot) ? 0 : from.number(1, slot)).toArray();
    int[] sizes = kept.stream().map(slot -> from.isNull(slot) ? 0 : from.number(2, slot)).toArray();
    BitSet used = new BitSet();
    for (int i = 0; i < count; i++) {
      used.set(
          Objects.checkFromIndexSize(starts[i], sizes[i], child.length()), starts[i] + sizes[i]);
    }
    int width = from.column().width();
    int[] moved = IntStream.of(starts).map(ranksIn(used)).toArray();
    return made(
        List.of(of(child, used)),
        bits(0),
        Vector.numbers(moved, width),
        Vector.numbers(sizes, width));
  }

  private Vector denseUnion() {
    byte[] types = values(0, 1);
    int[] offsets = kept.stream().map(from::number).toArray();
    List<Vector> children = new ArrayList<>();
    for (Vector child : from.children()) {
      int type = from.column().typeIds().get(children.size());
      int[] own = IntStream.range(0, count).filter(i -> types[i] == type).toArray();
      BitSet used = new BitSet();
      IntStream.of(own).forEach(i -> used.set(Objects.checkIndex(offsets[i], child.length())));
      IntUnaryOperator rank = ranksIn(used);
      IntStream.of(own).forEach(i -> offsets[i] = rank.applyAsInt(offsets[i]));
      children.add(of(child, used));
    }
    return made(children, types, Vector.numbers(offsets, Integer.BYTES));
  }

  /** Returns a function that counts the bits before an index. */
  private static IntUnaryOperator ranksIn(BitSet bits) {
    long[] words = Arrays.copyOf(bits.toLongArray(), bits.length() / Long.SIZE + 1);
    int[] before = new int[words.length];
    for (int word = 1; word < words.length; word++) {
      before[word] = before[word - 1] + Long.bitCount(words[word - 1]);
    }
    return index -> {
      int at = Math.min(index, bits.length());
      return before[at / Long.SIZE] + Long.bitCount(words[at / Long.SIZE] & (1L << at) - 1);
    };
  }

  private List<Vector> elements() {
    List<Vector> taken = new ArrayList<>();
    for (Vector child : from.children()) {
      BitSet below = new BitSet();
      kept.stream()
          .filter(slot -> from.column().kind() != Column.Kind.LIST || !from.isNull(slot))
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
