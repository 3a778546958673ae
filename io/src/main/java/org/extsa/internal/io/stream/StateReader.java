package org.extsa.internal.io.stream;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;

/** Reads what a {@link StateWriter} saved. Anything else is a {@link DamagedFileException}. */
public final class StateReader {
  private final Scratch scratch;
  private final ScratchFile source;
  private final VarintReader numbers = new VarintReader(StateWriter.FRAME_BYTES);

  public StateReader(Scratch scratch, ScratchFile source) {
    this.scratch = scratch;
    this.source = source;
    numbers.open(new Extent(source, 0, source.bytes()));
  }

  public long number() throws IOException {
    return numbers.next();
  }

  /** Reads the length of a list. Each element takes a byte or more, which bounds it. */
  public int length() throws IOException {
    return upTo((int) Math.min(Integer.MAX_VALUE, source.bytes()));
  }

  /** Reads a number from 0 to {@code most}. */
  public int upTo(int most) throws IOException {
    return (int) within(most);
  }

  private long within(long most) throws IOException {
    long value = number();
    if (value < 0 || value > most) {
      throw damaged("holds " + value + ", expected at most " + most);
    }
    return value;
  }

  public long[] numbers() throws IOException {
    long[] values = new long[length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = number();
    }
    return values;
  }

  public int[] integers() throws IOException {
    return integersUpTo(Bits.mask(Integer.SIZE));
  }

  /** Reads a list of unsigned numbers from 0 to {@code most}. */
  public int[] integersUpTo(long most) throws IOException {
    int[] values = new int[length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (int) within(most);
    }
    return values;
  }

  public String string() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int unit : integers()) {
      text.append((char) unit);
    }
    return text.toString();
  }

  public TupleFormat format() throws IOException {
    return new TupleFormat(upTo(Bits.MAX_PACKED), Math.max(8, upTo(Integer.MAX_VALUE)));
  }

  /** Reads a file's name. The file may have been deleted since, and is then empty. */
  public ScratchFile file() throws IOException {
    String name = string();
    if (!Scratch.isName(name)) {
      throw damaged("names a file that is not ours");
    }
    return scratch.find(name);
  }

  public Extent extent() throws IOException {
    return new Extent(file(), number(), number());
  }

  private DamagedFileException damaged(String what) {
    return new DamagedFileException(source.path(), "damaged scratch: " + what);
  }
}
