package org.extsa.internal.corpus.dataset;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.output.NullOutputStream;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.TableSurvey;
import org.extsa.internal.corpus.format.Warnings;
import org.extsa.internal.corpus.records.CutList;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.corpus.work.CutPlan;
import org.extsa.internal.corpus.work.Lanes;
import org.extsa.internal.corpus.work.Spills;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Tape;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * Hands what is left of each file to the destination. Light files that have outputs of their own
 * are written side by side. Any other file is written by itself, in pieces on all threads if its
 * format allows.
 */
public final class Rewriter {
  /** What writers may take in a lane of files. With any more, they write the same bytes. */
  private static final long LIGHT_MEMORY = 64 << 20;

  private final Workspace work;
  private final Documents documents;
  private final Destination destination;
  private final @Nullable Marking marking;
  private final SavedDataset saved;
  private final FileOutput sources;
  private final FileOutput descriptions;
  private final Warnings warnings = new Warnings();
  private @Nullable TableSurvey survey;
  private long files;

  public Rewriter(
      Workspace work, Documents documents, Destination destination, @Nullable Marking marking)
      throws IOException {
    this.work = work;
    this.documents = documents;
    this.destination = destination;
    this.marking = marking;
    this.saved = new SavedDataset(work.operation().storage());
    this.descriptions = work.create("descriptions", ByteScanner.HEAD_BYTES);
    this.sources = work.create("sources", ByteScanner.HEAD_BYTES);
  }

  /** Notes the next file to be written, or refuses it, long before its cuts are known. */
  public void announce(ReadFile file) throws IOException {
    sourceOf(file).write(sources);
    sources.writeNumber(saved.lists(file.entry()) ? 1 : 0);
    files++;
  }

  private Destination.Source sourceOf(ReadFile file) throws IOException {
    Codec codec = destination.announce(file);
    ReadFile mate = file.mate();
    return new Destination.Source(
        file.entry().name(),
        file.format(),
        codec,
        file.light(),
        mate == null ? null : sourceOf(mate));
  }

  /** Notes a file without which a folder's own reader would not open the output. */
  public void carry(InputFiles.Entry description) throws IOException {
    if (destination.takesDescription(description.name())) {
      SavedDataset.requireLoadable(description.path(), marking);
      descriptions.writePath(description.path());
      descriptions.writePath(description.name());
    }
  }

  private void writeDescriptions(CutList.Reader cuts) throws IOException {
    Storage storage = work.operation().storage();
    long checksum = descriptions.position() == 0 ? 0 : cuts.checksum();
    for (Tape list = work.read(descriptions).open(ByteScanner.HEAD_BYTES); list.hasMore(); ) {
      Path file = list.readPath();
      Path name = list.readPath();
      DatasetCard card = DatasetCard.at(storage, file);
      destination.describe(
          name,
          card != null
              ? out -> card.rewrite(name, destination, marking != null, out)
              : out -> SavedDataset.rewrite(storage, file, checksum, marking, out));
    }
  }

  private void surveyFiles(CutList list, TableSurvey made) throws IOException {
    CutList.Reader cuts = list.new Reader();
    Tape announced = work.read(sources).open(ByteScanner.HEAD_BYTES);
    Remains remains =
        cuts.newRemains(work.plan().bufferBytes(), done -> work.monitor().checkRunning());
    // Marks take nothing away.
    for (long left = marking == null ? files : 0; left > 0; left--) {
      CutList.Listed file = cuts.nextFile();
      remains.open(file.start(), file.end());
      Destination.Source.read(announced)
          .format()
          .survey(remains, documents, work.plan().memory(), made);
      // Whether a state lists the file does not matter here.
      announced.readNumber();
    }
  }

  /** Writes all files that were announced, and seals the destination. */
  public void write(CutList list, Phase phase) throws IOException {
    survey = TableSurvey.of(documents, work.plan().memory(), made -> surveyFiles(list, made));
    CutList.Reader cuts = list.new Reader();
    Tape announced = work.read(sources).open(ByteScanner.HEAD_BYTES);
    boolean anyStays = !cuts.dropsAll();
    CutPlan.Share pieces = work.plan().ofPieces();
    Desk main = new Desk(work, cuts, work.plan().bufferBytes(), phase);
    try (Lanes<Desk> fileLanes =
            Lanes.ofFiles(work, own -> new Desk(own, cuts, pieces.bufferBytes(), phase));
        Lanes<Piece> pieceLanes = Lanes.ofPieces(work, own -> Piece.of(own, cuts, phase))) {
      for (long left = files; left > 0; left--) {
        Destination.Source source = Destination.Source.read(announced);
        CutList.Listed file = cuts.nextFile();
        // Hugging Face loads no empty shard, unless a state lists it; a folder needs some file.
        boolean listed = announced.readNumber() != 0;
        boolean emptied = anyStays && !listed && cuts.dropsAll(file.start(), file.end());
        Destination.Job job = destination.next(source, emptied);
        boolean waits = source.light() && destination.writesApart();
        boolean parted =
            !waits
                && !documents.areMates()
                && pieces.lanes() > 1
                && source.format().has(Trait.IN_PIECES)
                && file.borders() > 0;
        for (long unused = parted ? 0 : file.borders(); unused > 0; unused--) {
          cuts.nextBorder();
        }
        if (waits) {
          fileLanes.add(
              0,
              lane -> {
                lane.get().run(job, lane.get().whole(file), LIGHT_MEMORY, 1);
                return () -> {};
              });
        } else {
          main.run(
              job,
              parted
                  ? (writer, target) -> writePieces(source.format(), file, cuts, pieceLanes, target)
                  : main.whole(file),
              work.plan().memory(),
              work.operation().options().threads());
        }
      }
      fileLanes.flush();
    }
    writeDescriptions(cuts);
    destination.seal();
    warnings.tell(work.monitor()::notice);
  }

  private static void writePieces(
      Format format,
      CutList.Listed file,
      CutList.Reader cuts,
      Lanes<Piece> lanes,
      FormatWriter.Target target)
      throws IOException {
    Remains.Place start = file.start();
    for (long left = file.borders(); left >= 0; left--) {
      Remains.Place end = left == 0 ? file.end() : cuts.nextBorder();
      Piece piece = lanes.next();
      FileOutput out = piece.out();
      piece.remains().open(start, end);
      lanes.add(
          0,
          same -> {
            format.writer(target.withStreams(out, target.companion())).append(piece.remains());
            return () ->
                IOUtils.copyLarge(out.open(0, out.position()), target.out(), piece.transfer());
          });
      start = end;
    }
    lanes.flush();
  }

  /** What one thread writes a piece of a file with. */
  private record Piece(Remains remains, FileOutput out, byte[] transfer) implements Lanes.Lane {
    static Piece of(Workspace own, CutList.Reader cuts, Phase phase) throws IOException {
      CutPlan.Share share = own.plan().ofPieces();
      return new Piece(
          cuts.newRemains(share.bufferBytes(), phase::advance),
          own.create("written", share.pieceBytes()),
          new byte[share.bufferBytes()]);
    }

    @Override
    public void clear() {
      out.rewind(0);
    }
  }

  /** What one thread writes whole files with. */
  private final class Desk implements Lanes.Lane {
    private final Remains remains;
    private final Spills spills;
    private final byte[] buffer;

    Desk(Workspace own, CutList.Reader cuts, int bytes, Phase phase) throws IOException {
      this.remains = cuts.newRemains(bytes, phase::advance);
      this.spills = own.spills(bytes);
      this.buffer = new byte[bytes];
    }

    void run(
        Destination.Job job,
        IOBiConsumer<FormatWriter, FormatWriter.Target> content,
        long memory,
        int threads)
        throws IOException {
      OutputStream none = NullOutputStream.INSTANCE;
      job.run(
          content,
          new FormatWriter.Target(
              none,
              none,
              documents,
              work.symbols(),
              new Codec.Means(memory, threads, work.monitor()),
              spills,
              marking,
              warnings,
              requireNonNull(survey)),
          buffer);
    }

    IOBiConsumer<FormatWriter, FormatWriter.Target> whole(CutList.Listed file) {
      return (writer, target) -> {
        remains.open(file.start(), file.end());
        writer.append(remains);
        if (remains.nextRecord()) {
          throw new IllegalStateException("a record was not written");
        }
      };
    }
  }
}
