package org.extsa.internal.sais.output;

import java.io.IOException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.transform.Transform;
import org.jspecify.annotations.Nullable;

/** The end of the array and the part of the transform that have been written, and at last all. */
public record Written(Digest array, @Nullable Transform transform) implements Savable {
  @Override
  public void save(StateWriter out) throws IOException {
    out.number(array.bytes()).number(Integer.toUnsignedLong(array.crc32c()));
    Transform.save(transform, out);
  }

  public static Written load(StateReader in) throws IOException {
    return new Written(new Digest(in.number(), (int) in.number()), Transform.load(in));
  }
}
