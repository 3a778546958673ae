package org.extsa.internal.corpus.format.fasta;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.io.BulkOutput;

/** Writes a header as it was, and its sequence in lines of one width. */
final class FastaWriter extends BulkOutput implements FormatWriter {
  private static final int LINE_BYTES = 80;

  private final OutputStream out;
  private int room;

  FastaWriter(OutputStream out) {
    this.out = out;
  }

  @Override
  public void append(Remains remains) throws IOException {
    while (remains.nextRecord()) {
      remains.notes().copyPiece(remains.ifKept(out));
      room = 0;
      remains.copyNextText(this);
      remains.ifKept(out).write('\n');
    }
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (room == 0) {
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
