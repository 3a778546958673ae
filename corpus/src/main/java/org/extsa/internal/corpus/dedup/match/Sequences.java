package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.output.NullOutputStream;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.records.SequenceAlphabet;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.bytes.AsciiCapitals;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Tape;

/**
 * The files of sequences among the documents of one search. Their letters are compared as capitals,
 * and their gaps match nothing. Neither changes a position.
 */
public final class Sequences {
  /** A shorter run is some uncertain letters, which match themselves. GenBank draws this line. */
  private static final int LEAST_GAP = 10;

  private static final int CASE_BIT = 'a' - 'A';

  private final Workspace work;

  /** For each file, its first document, its alphabet and its side. */
  private final FileOutput files;

  private final List<Set<SequenceAlphabet>> sides =
      List.of(EnumSet.noneOf(SequenceAlphabet.class), EnumSet.noneOf(SequenceAlphabet.class));

  public Sequences(Workspace work) throws IOException {
    this.work = work;
    this.files = work.create("alphabets", ByteScanner.HEAD_BYTES);
  }

  public void beginFile(long firstDocument, SequenceAlphabet alphabet, int side)
      throws IOException {
    sides.get(side).add(alphabet);
    files.writeNumber(firstDocument);
    files.writeString(alphabet.name());
    files.writeNumber(side);
  }

  public boolean lieOn(int side) {
    return sides.get(side).stream().anyMatch(alphabet -> alphabet != SequenceAlphabet.NONE);
  }

  /**
   * Returns a text with its gaps listed, and unless case counts with its sequences in capitals.
   *
   * @param overlap whether the first side too takes capitals to meet the sequences of the other
   */
  public SearchedText applyTo(SearchedText text, boolean keepsCase, boolean overlap)
      throws IOException {
    if (!lieOn(0) && !lieOn(1)) {
      return text;
    }
    Haystack read = text.haystack();
    FileOutput gaps = work.create("gaps", ByteScanner.HEAD_BYTES);
    Haystack compared = read;
    if (new Scan(gaps, NullOutputStream.INSTANCE).run(read, overlap) && !keepsCase) {
      FileOutput capitals = work.create("capitals");
      gaps.rewind(0);
      new Scan(gaps, capitals).run(read, overlap);
      compared = new Haystack(capitals.finish(), read.table(), read.length(), read.border(), null);
    }
    return new SearchedText(
        compared,
        text.original(),
        text.ignored(),
        text.anchors(),
        gaps.position() == 0 ? null : work.read(gaps));
  }

  /** One pass that lists the start and the end of each gap, and writes the capitals. */
  private final class Scan {
    private final byte[] block = new byte[work.plan().bufferBytes()];
    private final FileOutput gaps;
    private final OutputStream out;
    private long position;
    private long run;
    private boolean anyChanged;

    Scan(FileOutput gaps, OutputStream out) {
      this.gaps = gaps;
      this.out = out;
    }

    /** Says whether the capitals differ from the text. */
    boolean run(Haystack read, boolean overlap) throws IOException {
      Tape text = work.read(read.text(), read.length()).open(block.length);
      Tape list = work.read(files).open(ByteScanner.HEAD_BYTES);
      DocumentTable table = read.table();
      list.readNumber();
      while (list.hasMore()) {
        SequenceAlphabet alphabet = SequenceAlphabet.valueOf(list.readString());
        int side = (int) list.readNumber();
        boolean folds =
            alphabet != SequenceAlphabet.NONE || ((overlap || side == 1) && lieOn(1 - side));
        long end = list.hasMore() ? table.start(list.readNumber()) : read.length();
        while (position < end) {
          int count = text.read(block, 0, (int) Math.min(block.length, end - position));
          // A separator follows each document, and ends its last gap.
          findGaps(count, alphabet.gap());
          anyChanged |= folds && AsciiCapitals.change(block, 0, count);
          out.write(block, 0, count);
          position += count;
        }
      }
      return anyChanged;
    }

    private void findGaps(int count, int letter) throws IOException {
      for (int i = 0; i < count; i++) {
        if ((block[i] & 0xff & ~CASE_BIT) == letter) {
          run++;
        } else if (run > 0) {
          if (run >= LEAST_GAP) {
            gaps.writeNumber(position + i - run);
            gaps.writeNumber(position + i);
          }
          run = 0;
        }
      }
    }
  }
}
