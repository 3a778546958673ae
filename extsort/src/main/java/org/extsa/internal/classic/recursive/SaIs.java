package org.extsa.internal.classic.recursive;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Text;
import org.extsa.internal.sais.induce.RamSais;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.PaneEnd;

/**
 * SA-IS, by Nong, Zhang and Chan, as the external sorter runs it on its deepest level: {@link
 * RamSais}. The sample is the LMS suffixes, and the two scans that induce all others also sort
 * their substrings. Linear time; about 14n bytes of workspace, and at most 29n.
 *
 * <p>The paper needs little beside the output. This code stores no types and has no branch in its
 * scans, and for that it works on copies of the text and the array.
 */
public final class SaIs {
  /** The copy of the text is one array, of up to four bytes a symbol. */
  public static final int MAX_LENGTH = 500_000_000;

  private static final int STEPS_PER_BATCH = 1 << 12;

  private SaIs() {}

  public static void sort(Text text, int[] array, Heartbeat heartbeat) {
    int length = text.length();
    Pane pane = new Pane();
    pane.reset(length, length, text.alphabetSize(), PaneEnd.FALLS);
    for (int position = 0; position < length; position++) {
      pane.append(position, text.get(position));
    }
    try {
      System.arraycopy(
          RamSais.sort(pane, () -> heartbeat.beat(STEPS_PER_BATCH)), 0, array, 0, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
