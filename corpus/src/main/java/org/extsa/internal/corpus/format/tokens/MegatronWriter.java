package org.extsa.internal.corpus.format.tokens;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.EndianUtils;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.Remains;

/** Goes through the records once for the tokens, and once for each array of the index. */
final class MegatronWriter implements FormatWriter {
  private final Target target;
  private long sequences;
  private long records;
  private long offset;

  private interface Visitor {
    void sequence(long length, boolean separated) throws IOException;

    default void endRecord() throws IOException {}
  }

  MegatronWriter(Target target) {
    this.target = target;
  }

  @Override
  public void append(Remains remains) throws IOException {
    int code = (int) remains.notes().readNumber();
    Remains.Place start = remains.place();
    IntegerType type = new MegatronIndex(code, 0, 0).type();
    OutputStream data = type.encoding(target.out(), target.symbols());
    OutputStream index = target.companion();
    byte[] separator = TokensReader.separator(target.documents(), target.symbols());
    visit(
        remains,
        start,
        (length, separated) -> {
          remains.copyText(data);
          data.write(separator, 0, separated ? separator.length : 0);
        });
    new MegatronIndex(code, sequences, records).writeHeader(index);
    visit(
        remains,
        start,
        (length, separated) -> EndianUtils.writeSwappedInteger(index, (int) length));
    visit(
        remains,
        start,
        (length, separated) -> {
          EndianUtils.writeSwappedLong(index, offset);
          offset += length * type.bytes();
        });
    EndianUtils.writeSwappedLong(index, 0);
    visit(
        remains,
        start,
        new Visitor() {
          @Override
          public void sequence(long length, boolean separated) {}

          @Override
          public void endRecord() throws IOException {
            EndianUtils.writeSwappedLong(index, sequences);
          }
        });
  }

  /** Visits what is kept, and counts it. */
  private void visit(Remains remains, Remains.Place start, Visitor visitor) throws IOException {
    remains.moveTo(start);
    sequences = 0;
    records = 0;
    while (remains.nextRecord()) {
      for (long left = remains.documents(); left > 0; left--) {
        long separated = remains.notes().readNumber();
        if (remains.isKept()) {
          visitor.sequence(remains.nextDocument() + separated, separated == 1);
          sequences++;
        }
      }
      if (remains.isKept()) {
        records++;
        visitor.endRecord();
      }
    }
  }
}
