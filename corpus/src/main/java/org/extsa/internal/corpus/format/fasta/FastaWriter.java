package org.extsa.internal.corpus.format.fasta;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.io.BulkOutput;

/** Writes a header as it was, and its sequence in lines of one width. */
final class FastaWriter extends BulkOutput implements FormatWriter {
  private static final int LINE_BYTES = 80;

  /** These start a header and a comment, so a line goes on over them. */
  private static final String STRUCTURE = ">;";

  private final Target target;
  private OutputStream out;
  private int room;

  FastaWriter(Target target) {
    this.target = target;
    this.out = target.out();
  }

  @Override
  public void append(Remains remains) throws IOException {
    while (remains.nextRecord()) {
      for (int mate = 0; mate < remains.documents(); mate++) {
        out = remains.ifKept(mate == 0 ? target.out() : target.companion());
        remains.notes().copyPiece(out);
        room = 0;
        FormatWriter.nextSequence(remains, STRUCTURE);
        remains.copySequence(this, (int) remains.notes().readNumber());
        out.write('\n');
      }
    }
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int next = source[offset + done] & 0xff;
      if (room == 0 && (STRUCTURE.indexOf(next) >= 0 || next == BYTE_ORDER_MARK)) {
        room = 1;
      } else if (room == 0) {
        out.write('\n');
        room = LINE_BYTES;
      }
      int count = Math.min(room, length - done);
      out.write(source, offset + done, count);
      room -= count;
      done += count;
    }
  }
}
