package org.extsa.internal.corpus.cut;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.NullOutputStream;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.Lanes;
import org.extsa.internal.corpus.format.Region;
import org.extsa.internal.corpus.format.Remains;
import org.extsa.internal.corpus.format.Spills;
import org.extsa.internal.corpus.format.Tape;
import org.extsa.internal.corpus.write.Destination;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;

/**
 * Hands what is left of each file to the destination. Light files that have outputs of their own
 * are written side by side. Any other file is written by itself, in pieces on all threads if its
 * format allows.
 */
final class Rewriter implements Closeable {
  private static final int FILES_PER_LANE = 64;

  /** What writers may take in a lane of files. With any more, they write the same bytes. */
  private static final long LIGHT_MEMORY = 64 << 20;

  private final Resources held = new Resources();
  private final Operation operation;
  private final Documents documents;
  private final WorkCorpus corpus;
  private final Treatment treatment;
  private final SortFolder work;
  private final Phase phase;
  private final Region cuts;
  private final Tape borders;
  private final CutList list;
  private final Lanes pieceLanes;
  private final Lanes fileLanes;
  private final List<Desk> desks = new ArrayList<>();
  private final List<Waiting> wave = new ArrayList<>();

  private record Waiting(CutList.Listed file, Destination.Job job) {}

  Rewriter(
      Operation operation,
      Documents documents,
      WorkCorpus corpus,
      Treatment treatment,
      CutList list,
      SortFolder work,
      Phase phase)
      throws IOException {
    this.operation = operation;
    this.documents = documents;
    this.corpus = corpus;
    this.treatment = treatment;
    this.list = list;
    this.work = work;
    this.phase = phase;
    this.cuts = Spills.contentOf(list.cuts(), phase::advance);
    this.borders = Spills.contentOf(list.borders(), phase::advance).open(ByteScanner.HEAD_BYTES);
    this.pieceLanes = Lanes.ofPieces(operation.options());
    this.fileLanes = Lanes.ofFiles(operation.options());
  }

  /** Writes all files, and seals the destination. */
  void writeTo(Destination destination) throws IOException {
    Tape files = Spills.contentOf(list.files(), phase::advance).open(ByteScanner.HEAD_BYTES);
    for (long left = list.fileCount(); left > 0; left--) {
      CutList.Listed file = CutList.Listed.read(files);
      Destination.Job job = destination.next(file.source());
      boolean waits = file.source().light() && destination.writesApart();
      boolean parted =
          !waits
              && pieceLanes.count() > 1
              && file.source().format().writesInPieces()
              && file.borders() > 0;
      for (long unused = parted ? 0 : file.borders(); unused > 0; unused--) {
        Remains.Place.read(borders);
      }
      if (waits) {
        wave.add(new Waiting(file, job));
      } else {
        Desk desk = desks(1).get(0);
        desk.run(
            job,
            parted ? (writer, target) -> writePieces(file, target) : desk.whole(file),
            operation.options().memory());
      }
      if (wave.size() == FILES_PER_LANE * fileLanes.count()) {
        writeWave();
      }
    }
    writeWave();
    destination.seal();
  }

  private void writeWave() throws IOException {
    List<Desk> lanes = desks(Math.min(fileLanes.count(), wave.size()));
    AtomicInteger next = new AtomicInteger();
    operation
        .monitor()
        .workers()
        .run(
            lanes.size(),
            wave.size(),
            () -> {
              Desk desk = lanes.get(next.getAndIncrement());
              return number ->
                  desk.run(
                      wave.get(number).job(), desk.whole(wave.get(number).file()), LIGHT_MEMORY);
            });
    wave.clear();
  }

  private void writePieces(CutList.Listed file, FormatWriter.Target target) throws IOException {
    Remains.Place start = file.start();
    for (long left = file.borders() + 1; left > 0; ) {
      List<Desk> lanes = desks((int) Math.min(pieceLanes.count(), left));
      for (Desk desk : lanes) {
        Remains.Place end = --left == 0 ? file.end() : Remains.Place.read(borders);
        desk.remains.open(start, end);
        start = end;
      }
      operation
          .monitor()
          .workers()
          .each(lanes.size(), lane -> lanes.get(lane).writePiece(file.source().format(), target));
      for (Desk desk : lanes) {
        IOUtils.copyLarge(desk.piece.open(0, desk.piece.position()), target.out(), desk.transfer);
      }
    }
  }

  private List<Desk> desks(int count) throws IOException {
    while (desks.size() < count) {
      int bytes =
          desks.isEmpty()
              ? ByteScanner.bufferBytes(operation.options().memory())
              : pieceLanes.bufferBytes();
      desks.add(new Desk(Lanes.scratchOf(work::file, "desk", desks.size()), bytes));
    }
    return List.copyOf(desks.subList(0, count));
  }

  @Override
  public void close() throws IOException {
    held.close();
  }

  /** What one thread writes with. */
  private final class Desk {
    final Remains remains;
    final FileOutput piece;
    final byte[] transfer;
    private final byte[] buffer;
    private final Spills spills;

    Desk(Function<String, Path> scratch, int bytes) throws IOException {
      this.remains =
          new Remains(
              corpus.text(phase::advance).open(bytes),
              cuts.open(bytes),
              corpus.notesTaken(phase::advance).open(bytes),
              corpus.symbols().bytes(),
              treatment.removal().action(),
              treatment.marksByPath(),
              phase::advance);
      this.piece =
          held.add(
              new FileOutput(
                  operation.storage(),
                  scratch.apply("piece"),
                  new byte[pieceLanes.count() > 1 ? pieceLanes.pieceBytes() : 0]));
      this.spills = held.add(Spills.open(operation.storage(), scratch, bytes));
      this.transfer = new byte[pieceLanes.bufferBytes()];
      this.buffer = new byte[bytes];
    }

    void run(Destination.Job job, Destination.Content content, long memory) throws IOException {
      OutputStream none = NullOutputStream.INSTANCE;
      job.run(
          content,
          new FormatWriter.Target(
              none, none, documents, corpus.symbols(), memory, spills, treatment.marking()),
          buffer);
    }

    Destination.Content whole(CutList.Listed file) {
      return (writer, target) -> {
        remains.open(file.start(), file.end());
        writer.append(remains);
        if (remains.nextRecord()) {
          throw new IllegalStateException(
              "a record of " + file.source().name() + " was not written");
        }
      };
    }

    void writePiece(Format format, FormatWriter.Target target) throws IOException {
      piece.rewind(0);
      format.writer(target.withStreams(piece, target.companion())).append(remains);
    }
  }
}
