package org.extsa.internal.corpus.records;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.apache.commons.io.output.NullOutputStream;
import org.extsa.corpus.Action;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;
import org.jspecify.annotations.Nullable;

/**
 * What cuts leave of a file's records, beside the notes that its reader took.
 *
 * <p>It reads a {@link CutList}.
 */
public final class Remains {

  private static final int MASK_BYTES = 1024;

  private final Tape text;
  private final Tape cuts;
  private final Tape notes;
  private final int symbolBytes;

  private final ActionRule rule;

  /** The list of cuts again, so that a record's paths are read beside its ranges. */
  private final @Nullable Tape paths;

  private final Region.Pulse progress;

  /** Where the next record starts, in the cuts and in the text's symbols. */
  private long nextCuts;

  private long nextText;

  private long reported;
  private long stop;
  private long documents;
  private long recordCuts;
  private long recordPaths;
  private long recordLeft;
  private long recordCut;
  private long documentCuts;
  private long documentText;
  private long comingCuts;
  private long comingText;

  /** A place between two records. */
  public record Place(long cuts, long text, long notes) {
    void write(FileOutput out) throws IOException {
      out.writeNumber(cuts);
      out.writeNumber(text);
      out.writeNumber(notes);
    }

    static Place read(Tape in) throws IOException {
      return new Place(in.readNumber(), in.readNumber(), in.readNumber());
    }
  }

  Remains(
      Tape text,
      Tape cuts,
      Tape notes,
      int symbolBytes,
      ActionRule rule,
      @Nullable Tape paths,
      Region.Pulse progress) {
    this.rule = rule;
    this.paths = paths;
    this.text = text;
    this.cuts = cuts;
    this.notes = notes;
    this.symbolBytes = symbolBytes;
    this.progress = progress;
  }

  public Tape notes() {
    return notes;
  }

  public Place place() {
    return new Place(nextCuts, nextText, notes.position());
  }

  public void moveTo(Place place) {
    nextCuts = place.cuts();
    nextText = place.text();
    notes.seek(place.notes());
  }

  /** Takes the records between two places. */
  public void open(Place from, Place to) {
    moveTo(from);
    reported = from.text();
    stop = to.cuts();
  }

  /** Moves to the next record, or returns false and stays at the file's end. */
  public boolean nextRecord() throws IOException {
    if (nextCuts == stop) {
      return false;
    }
    cuts.seek(nextCuts);
    documents = cuts.readNumber();
    recordCuts = cuts.position();
    comingCuts = recordCuts;
    comingText = nextText;
    recordLeft = 0;
    recordCut = 0;
    for (long ended = 0; ended < documents; ) {
      recordLeft += cuts.readNumber();
      long cut = cuts.readNumber();
      recordCut += cut;
      ended += cut == 0 ? 1 : 0;
    }
    recordPaths = cuts.position();
    for (long left = paths != null ? documents : 0; left > 0; left--) {
      cuts.takePiece();
    }
    nextCuts = cuts.position();
    nextText += recordLeft + recordCut + documents;
    progress.advance(Math.max(0, nextText - reported));
    reported = Math.max(reported, nextText);
    return true;
  }

  public long documents() {
    return documents;
  }

  public boolean isKept() {
    return rule.stays(recordLeft + recordCut, recordCut);
  }

  public boolean isCut() {
    return recordCut > 0 && rule.action() != Action.MARK;
  }

  public Marks marks() {
    if (paths != null) {
      paths.seek(recordPaths);
    }
    return new Marks(cuts, documents, recordCuts, paths != null ? paths : cuts);
  }

  /** Returns {@code out} if the record is kept, and else a stream that drops what it is given. */
  public OutputStream ifKept(OutputStream out) {
    return isKept() ? out : NullOutputStream.INSTANCE;
  }

  /** Moves to the record's next document, and returns the symbols that are left of it. */
  public long nextDocument() throws IOException {
    documentCuts = comingCuts;
    documentText = comingText;
    cuts.seek(documentCuts);
    long left = 0;
    for (long cut = 1; cut > 0; comingText += cut) {
      left += cuts.readNumber();
      cut = cuts.readNumber();
    }
    comingText += left + 1;
    comingCuts = cuts.position();
    return rule.keepsLengths() ? comingText - 1 - documentText : left;
  }

  /** Says whether only a cut makes the document start with one of some characters. */
  public boolean comesToStartWith(String characters) throws IOException {
    cuts.seek(documentCuts);
    long cut = rule.action() == Action.CUT && cuts.readNumber() == 0 ? cuts.readNumber() : 0;
    return cut > 0 && !holds(documentText, characters) && holds(documentText + cut, characters);
  }

  private boolean holds(long position, String characters) throws IOException {
    text.seek(position);
    return characters.indexOf(text.read()) >= 0;
  }

  /** Writes what is left of the document. */
  public void copyText(OutputStream out) throws IOException {
    text.seek(documentText * symbolBytes);
    copyAlike(text, out);
  }

  /** The same for a sequence, whose cuts may have to be masked with a letter. */
  public void copySequence(OutputStream out, int mask) throws IOException {
    text.seek(documentText);
    copy(text, out, rule.action() == Action.MASK ? mask : -1);
  }

  /** Moves to the record's next document, and writes what is left of it. */
  public void copyNextText(OutputStream out) throws IOException {
    nextDocument();
    copyText(out);
  }

  /**
   * Takes as many symbols as the document had, and writes those that stand beside what is left of
   * it.
   */
  public void copyAlike(Tape source, OutputStream out) throws IOException {
    if (rule.keepsLengths()) {
      source.copy(out, (comingText - 1 - documentText) * symbolBytes);
    } else {
      copy(source, out, -1);
    }
  }

  private void copy(Tape source, OutputStream out, int mask) throws IOException {
    cuts.seek(documentCuts);
    for (long cut = 1; cut > 0; ) {
      source.copy(out, cuts.readNumber() * symbolBytes);
      cut = cuts.readNumber();
      source.seek(source.position() + cut * symbolBytes);
      if (mask >= 0 && cut > 0) {
        byte[] letters = new byte[(int) Math.min(cut, MASK_BYTES)];
        Arrays.fill(letters, (byte) mask);
        for (long left = cut; left > 0; left -= letters.length) {
          out.write(letters, 0, (int) Math.min(left, letters.length));
        }
      }
    }
  }
}
