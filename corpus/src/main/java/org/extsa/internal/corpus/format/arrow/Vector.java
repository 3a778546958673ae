package org.extsa.internal.corpus.format.arrow;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.records.RecordId;
import org.extsa.internal.io.Bits;

/** The values of a column in one batch, in the buffers of Arrow's layout. */
record Vector(Column column, int length, List<byte[]> buffers, List<Vector> children) {
  /** A view holds a value of up to so many bytes itself. */
  static final int INLINE_BYTES = 12;

  /** Told the place of a string in the vector that holds it. */
  interface Visitor {
    void visit(Vector strings, int slot) throws IOException;
  }

  static Vector empty(Column column) {
    return new Vector(
        column,
        0,
        Collections.nCopies(column.kind().buffers, new byte[0]),
        column.children().stream().map(Vector::empty).toList());
  }

  /** To be written, a vector needs only the kind of its column. */
  static Vector added(Column.Kind kind, int length, List<byte[]> buffers, Vector... children) {
    return new Vector(
        new Column(new FieldPath(List.of()), kind, 0, false, null, List.of(), List.of(), null),
        length,
        buffers,
        List.of(children));
  }

  ByteBuffer buffer(int number) {
    return ByteBuffer.wrap(buffers.get(number)).order(ByteOrder.LITTLE_ENDIAN);
  }

  boolean hasValidity() {
    return column.kind().buffers > 0
        && column.kind() != Column.Kind.SPARSE_UNION
        && column.kind() != Column.Kind.DENSE_UNION;
  }

  boolean isNull(int slot) {
    return column.kind() == Column.Kind.NULL
        || (hasValidity()
            && buffers.get(0).length > 0
            && (buffers.get(0)[slot >> 3] >> (slot & 7) & 1) == 0);
  }

  long nulls() {
    return IntStream.range(0, length).filter(this::isNull).count();
  }

  /** Returns a number of the second buffer: an offset, or a value of integers. */
  int number(int slot) {
    return number(1, slot);
  }

  int number(int buffer, int slot) {
    ByteBuffer numbers = buffer(buffer);
    int at = Math.multiplyExact(slot, column.width());
    return column.width() == Long.BYTES
        ? Math.toIntExact(numbers.getLong(at))
        : column.width() == Short.BYTES ? numbers.getShort(at) : numbers.getInt(at);
  }

  /** Returns where the elements of a list start in its child, or for a struct the slot itself. */
  int firstElement(int slot) {
    return switch (column.kind()) {
      case LIST -> number(slot);
      case FIXED_LIST -> Math.multiplyExact(slot, column.width());
      default -> slot;
    };
  }

  /**
   * Visits the strings of a column below this one that belong to a slot, and are no nulls.
   *
   * @param indices holds the string's place in each list while it is visited
   */
  void forEachString(Column text, int slot, int[] indices, Visitor visitor) throws IOException {
    forEach(text, false, slot, indices, 0, visitor);
  }

  /** The same for the lists whose elements are a column. */
  void forEachList(Column elements, int slot, int[] indices, Visitor visitor) throws IOException {
    forEach(elements, true, slot, indices, 0, visitor);
  }

  private void forEach(
      Column text, boolean asLists, int slot, int[] indices, int lists, Visitor visitor)
      throws IOException {
    Objects.checkIndex(slot, length);
    if (isNull(slot)) {
      return;
    } else if (children.isEmpty() || (asLists && children.get(0).column().equals(text))) {
      visitor.visit(this, slot);
      return;
    }
    Vector child = children.get(childWith(text));
    int start = firstElement(slot);
    int end = firstElement(slot + 1);
    Damage.require(start <= end);
    for (int element = start; element < end; element++) {
      indices[lists] = element - start;
      child.forEach(
          text,
          asLists,
          element,
          indices,
          column.kind() == Column.Kind.STRUCT ? lists : lists + 1,
          visitor);
    }
  }

  private int childWith(Column text) {
    int child = 0;
    while (children.size() > 1 && !children.get(child).column().holds(text)) {
      child++;
    }
    return child;
  }

  ByteBuffer string(int slot) {
    if (column.kind() == Column.Kind.BYTES) {
      return ByteBuffer.wrap(buffers.get(2), number(slot), number(slot + 1) - number(slot));
    }
    ByteBuffer view = buffer(1).position(slot * Column.VIEW_BYTES);
    int bytes = view.getInt();
    if (bytes <= INLINE_BYTES) {
      return ByteBuffer.wrap(buffers.get(1), view.position(), bytes);
    }
    view.getInt();
    return ByteBuffer.wrap(buffers.get(2 + view.getInt()), view.getInt(), bytes);
  }

  /** Returns a value of any type without children. */
  ByteBuffer bytes(int slot) {
    return switch (column.kind()) {
      case BITS ->
          ByteBuffer.wrap(new byte[] {(byte) (buffers.get(1)[slot >> 3] >> (slot & 7) & 1)});
      case FIXED ->
          ByteBuffer.wrap(buffers.get(1), Math.multiplyExact(slot, column.width()), column.width());
      default -> string(slot);
    };
  }

  /** Returns a value of integers. One of 64 bits without a sign keeps its bits. */
  long integer(int slot) {
    long bits = 0;
    for (int at = Math.multiplyExact(slot + 1, column.width()) - 1;
        at >= slot * column.width();
        at--) {
      bits = bits << Byte.SIZE | buffers.get(1)[at] & 0xff;
    }
    int unused = Long.SIZE - Byte.SIZE * column.width();
    return isSigned() ? bits << unused >> unused : bits;
  }

  void setInteger(int slot, long value) {
    for (int at = 0; at < column.width(); at++) {
      buffers.get(1)[slot * column.width() + at] = (byte) (value >>> Byte.SIZE * at);
    }
  }

  boolean isSigned() {
    return Objects.requireNonNullElse(column.signed(), false);
  }

  /** Returns a string or an integer as a record's id. */
  byte[] id(int slot) {
    if (column.signed() == null) {
      ByteBuffer text = string(slot);
      return RecordId.of(text.array(), text.arrayOffset() + text.position(), text.remaining());
    }
    return RecordId.of(
        isSigned() ? Long.toString(integer(slot)) : Long.toUnsignedString(integer(slot)));
  }

  /** Returns the vector of a column below this one. */
  Vector find(Column text) {
    return children.isEmpty() ? this : children.get(childWith(text)).find(text);
  }

  /**
   * Returns this with other strings in a column: end to end in {@code data}, with these lengths.
   */
  Vector withStrings(Column text, int[] lengths, byte[] data) {
    if (!children.isEmpty()) {
      List<Vector> changed = new ArrayList<>(children);
      changed.set(childWith(text), children.get(childWith(text)).withStrings(text, lengths, data));
      return new Vector(column, length, buffers, changed);
    } else if (column.kind() == Column.Kind.NULL) {
      return this;
    }
    return new Vector(
        column,
        length,
        List.of(
            buffers.get(0),
            column.kind() == Column.Kind.BYTES
                ? offsets(lengths, column.width())
                : views(lengths, data),
            data),
        children);
  }

  static byte[] offsets(int[] lengths, int width) {
    int[] sums = new int[lengths.length + 1];
    for (int i = 0; i < lengths.length; i++) {
      sums[i + 1] = Math.addExact(sums[i], lengths[i]);
    }
    return numbers(sums, width);
  }

  static byte[] numbers(int[] numbers, int width) {
    byte[] bytes = new byte[numbers.length * width + Bits.SLACK];
    for (int i = 0; i < numbers.length; i++) {
      Bits.putLong(bytes, i * width, numbers[i]);
    }
    return Arrays.copyOf(bytes, numbers.length * width);
  }

  private static byte[] views(int[] lengths, byte[] data) {
    ByteBuffer views =
        ByteBuffer.allocate(lengths.length * Column.VIEW_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int slot = 0, at = 0; slot < lengths.length; at += lengths[slot++]) {
      views.position(slot * Column.VIEW_BYTES).putInt(lengths[slot]);
      if (lengths[slot] <= INLINE_BYTES) {
        views.put(data, at, lengths[slot]);
      } else {
        views.put(data, at, Integer.BYTES).putInt(0).putInt(at);
      }
    }
    return views.array();
  }
}
