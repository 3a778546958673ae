package org.extsa.internal.corpus.cut;

import java.io.IOException;
import org.extsa.corpus.Action;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Remains;
import org.extsa.internal.corpus.format.Spills;
import org.extsa.internal.corpus.format.Tape;
import org.extsa.internal.corpus.read.Formats;
import org.extsa.internal.corpus.write.Destination;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;

/** Hands what is left of each file to the destination. */
final class Rewriter {
  private Rewriter() {}

  /** What stands before a file's cuts. */
  record Listed(Destination.Source source, long notesStart) {
    void write(FileOutput list) throws IOException {
      list.writePath(source.name());
      list.writeString(source.format().name().name());
      list.writeString(source.codec().name());
      list.writeNumber(notesStart);
    }

    static Listed read(Tape list) throws IOException {
      return new Listed(
          new Destination.Source(
              PathNames.decode(list.readString()),
              Formats.named(DocumentFormat.valueOf(list.readString())),
              Codec.valueOf(list.readString())),
          list.readNumber());
    }
  }

  /** Writes the files of a list that a {@link Tally} has made, and seals the destination. */
  static void rewrite(
      Operation operation,
      WorkCorpus corpus,
      FileOutput list,
      long files,
      Destination destination,
      SortFolder work,
      Phase phase)
      throws IOException {
    int bufferBytes = ByteScanner.bufferBytes(operation.options().memory());
    Tape cuts = Spills.contentOf(list, phase::advance).open(bufferBytes);
    Remains remains =
        new Remains(
            corpus.text(phase::advance).open(bufferBytes),
            cuts,
            corpus.notesTaken(phase::advance).open(bufferBytes),
            corpus.symbols().bytes(),
            corpus.removal().action() == Action.MASK,
            phase::advance);
    try (Spills spills = Spills.open(operation.storage(), work::file, bufferBytes)) {
      for (long file = 0; file < files; file++) {
        Listed listed = Listed.read(cuts);
        remains.moveTo(
            new Remains.Place(cuts.position(), remains.place().text(), listed.notesStart()));
        destination.append(listed.source(), remains, spills);
        // This leaves the list just past the file's end.
        if (remains.nextRecord()) {
          throw new IllegalStateException(
              "a record of " + listed.source().name() + " was not written");
        }
      }
      destination.seal();
    }
  }
}
