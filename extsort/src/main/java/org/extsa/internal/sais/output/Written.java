package org.extsa.internal.sais.output;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * The ends of the array and of the transform that have been written, and at last all of them.
 *
 * @param primary the rank of suffix 0, plus one; 0 until that suffix has been seen in a transform
 */
public record Written(Digest array, Digest bwt, long primary) {
  static final Written NOTHING = new Written(Digest.EMPTY, Digest.EMPTY, 0);

  void save(StateWriter out) throws IOException {
    for (Digest digest : List.of(array, bwt)) {
      out.number(digest.bytes()).number(Integer.toUnsignedLong(digest.crc32c()));
    }
    out.number(primary);
  }

  static Written load(StateReader in) throws IOException {
    return new Written(
        new Digest(in.number(), (int) in.number()),
        new Digest(in.number(), (int) in.number()),
        in.number());
  }
}
