package org.extsa.internal.corpus.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.extsa.RefusedException;
import org.extsa.corpus.BadInputException;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Fingerprint;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.LineReader;
import org.extsa.internal.corpus.format.SequenceName;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.SequenceAlphabet;
import org.extsa.internal.corpus.work.CutPlan;
import org.extsa.internal.corpus.work.Lanes;
import org.extsa.internal.corpus.work.Spills;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * One reading of files into a sink. Small files are read ahead, each on one thread. A file that a
 * lane has left out, or could not open or hold, is read in its turn. So it gets all threads and all
 * memory, and fails as it would without lanes.
 */
final class Reading implements Closeable {
  /** The other lanes would mostly wait for a file that has more of its wave's bytes. */
  private static final double LARGEST_SHARE = 0.6;

  private final Workspace work;
  private final Documents documents;
  private final FormatChoice choice;
  private final DocumentSink sink;
  private final Listeners listeners;
  private final Phase phase;
  private final DocumentFile.Buffers buffers;
  private final Spills spills;
  private final Lanes<FileLane> fileLanes;
  private InputFiles.@Nullable Entry firstMate;
  private boolean anyPair;
  private boolean broken;
  private long records;

  /** Told each fault, and whether the rest of its file is lost with it. */
  interface Faults {
    void accept(BadInputException fault, boolean broken) throws IOException;
  }

  /** Those who are told each file before its records, its bytes after them, and the faults. */
  record Listeners(
      IOConsumer<ReadFile> files,
      @Nullable IOBiConsumer<InputFiles.Entry, Fingerprint> contents,
      Faults faults) {}

  private record FileLane(
      Operation alone, DocumentFile.Buffers buffers, Spills spills, Recording recording)
      implements Lanes.Lane {
    @Override
    public void clear() throws IOException {
      recording.clear();
    }
  }

  Reading(
      Workspace work,
      Documents documents,
      FormatChoice choice,
      DocumentSink sink,
      Listeners listeners,
      Phase phase)
      throws IOException {
    this.work = work;
    this.documents = documents;
    this.choice = choice;
    this.sink = sink;
    this.listeners = listeners;
    this.phase = phase;
    this.buffers = new DocumentFile.Buffers(work.plan().bufferBytes());
    this.spills = work.spills(work.plan().bufferBytes());
    this.fileLanes = Lanes.ofFiles(work, this::newFileLane);
  }

  private FileLane newFileLane(Workspace own) throws IOException {
    CutPlan.Share share = own.plan().ofFiles();
    Operation whole = own.operation();
    return new FileLane(
        whole.with(whole.options().toBuilder().threads(1).memory(share.memory()).build()),
        new DocumentFile.Buffers(share.bufferBytes()),
        own.spills(share.bufferBytes()),
        new Recording(own, share, sink));
  }

  void add(InputFiles.Entry file) throws IOException {

    if (documents.areMates()) {
      if (firstMate != null) {
        readMates(firstMate, file);
        anyPair = true;
      }
      firstMate = firstMate == null ? file : null;
    } else if (fileLanes.count() == 1 || !file.info().isStoredAt(file.path())) {
      fileLanes.flush();
      readInTurn(file);
    } else {
      fileLanes.add(file.info().size(), lane -> readAhead(file, lane));
    }
  }

  /** Reads the files that still wait, and returns the good records of all. */
  long finish() throws IOException {
    if (firstMate != null && anyPair) {
      throw Causes.in(firstMate.path(), "has no mate; give the files two by two");
    } else if (firstMate != null) {
      readMates(firstMate, null);
    }
    fileLanes.flush();
    return records;
  }

  private IORunnable readAhead(InputFiles.Entry entry, IOSupplier<FileLane> own)
      throws IOException {
    if (entry.info().size() >= LARGEST_SHARE * fileLanes.waveBytes()) {
      return () -> readInTurn(entry);
    }
    FileLane lane = own.get();
    Recording recording = lane.recording();
    try (DocumentFile file =
        new DocumentFile(
            lane.alone(), documents, entry.path(), lane.buffers(), lane.spills(), phase::advance)) {
      Format format = choice.of(file, sink.notes() != null);
      SequenceAlphabet alphabet = format.alphabetOf(file);
      SequenceName name = firstName(format, file);
      Recording.Take take =
          recording.take(sink.inFrontOf(recording), into -> format.reader(file, into));
      Codec codec = file.codec();
      IORunnable ending = ending(entry, file);
      return () -> {
        FormatReader replay = recording.replay(take, sink);
        begin(new ReadFile(entry, format, codec, alphabet, name, replay.shape(), true, null));
        read(entry, replay, () -> true);
        ending.run();
      };
    } catch (BrokenInputException | RefusedException | DocumentFile.Refusal e) {
      recording.dropRecord();
      return () -> readInTurn(entry);
    }
  }

  private void readInTurn(InputFiles.Entry entry) throws IOException {
    String start = "line 1: ";
    try (DocumentFile file =
        new DocumentFile(
            work.operation(), documents, entry.path(), buffers, spills, phase::advance)) {
      Format format = choice.of(file, sink.notes() != null);
      SequenceAlphabet alphabet = format.alphabetOf(file);
      SequenceName name = firstName(format, file);
      start = "";
      FormatReader reader = format.reader(file, sink);
      begin(new ReadFile(entry, format, file.codec(), alphabet, name, reader.shape(), false, null));
      CutPlan.Share pieces = work.plan().ofPieces();
      if (reader instanceof LineReader lines && pieces.lanes() > 1) {
        // A short file is not worth the lanes.
        read(entry, reader, () -> lines.taken() <= pieces.pieceBytes());
        if (lines.taken() > pieces.pieceBytes()) {
          readInPieces(entry, lines);
        }
      }
      read(entry, reader, () -> true);
      ending(entry, file).run();
    } catch (BrokenInputException e) {
      listeners.faults().accept(new BadInputException(entry.path(), start + e.getMessage()), true);
    }
  }

  private static @Nullable SequenceName firstName(Format format, DocumentFile file)
      throws IOException {
    return format.has(Trait.BASES)
        ? Encodings.startOf(file.content().head())
            .lines()
            .map(String::strip)
            .filter(line -> line.startsWith(">") || line.startsWith("@"))
            .findFirst()
            .map(header -> SequenceName.in(header.getBytes(UTF_8)))
            .orElse(null)
        : null;
  }

  /** A single file has the mates in turns. Of two, each has half of the memory for its decoder. */
  private void readMates(InputFiles.Entry one, InputFiles.@Nullable Entry other)
      throws IOException {
    Operation whole = work.operation();
    Operation each =
        other == null
            ? whole
            : whole.with(whole.options().toBuilder().memory(1 + work.plan().memory() / 2).build());
    int bytes = work.plan().bufferBytes();
    try (Workspace own = work.part("mate");
        DocumentFile first =
            new DocumentFile(each, documents, one.path(), buffers, spills, phase::advance);
        DocumentFile second =
            other == null
                ? null
                : new DocumentFile(
                    each,
                    documents,
                    other.path(),
                    new DocumentFile.Buffers(bytes),
                    own.spills(bytes),
                    phase::advance)) {
      Format format = formatOfMate(first);
      if (second != null && !format.equals(formatOfMate(second))) {
        throw second.refusal("is not " + format.name() + ", as its mate is");
      }
      SequenceAlphabet alphabet = format.alphabetOf(first);
      FormatReader reader = new MateReader(format, first, second, sink);
      ReadFile mate =
          other == null || second == null
              ? null
              : new ReadFile(other, format, second.codec(), alphabet, null, null, false, null);
      begin(new ReadFile(one, format, first.codec(), alphabet, null, reader.shape(), false, mate));
      read(one, reader, () -> true);
      ending(one, first).run();
      if (mate != null) {
        ending(mate.entry(), requireNonNull(second)).run();
      }
    }
  }

  private Format formatOfMate(DocumentFile file) throws IOException {
    try {
      Format format = choice.of(file, sink.notes() != null);
      if (!format.has(Trait.BASES)) {
        throw file.refusal("is " + format.name() + ", and only files of sequences can be mates");
      }
      return format;
    } catch (BrokenInputException e) {
      throw file.refusal(String.valueOf(e.getMessage()));
    }
  }

  private void readInPieces(InputFiles.Entry entry, LineReader lines) throws IOException {
    try (Lanes<PieceLane> lanes = Lanes.ofPieces(work, own -> new PieceLane(own, sink))) {
      for (boolean more = true; more && !broken; ) {
        PieceLane lane = lanes.next();
        more = lane.fill(lines);
        lanes.add(
            0,
            same -> {
              IOSupplier<FormatReader> replay = lane.parse(lines, sink);
              return () -> read(entry, replay.get(), () -> true);
            });
      }
      lanes.flush();
    }
  }

  private void begin(ReadFile file) throws IOException {
    Format format = file.format();
    broken = false;
    listeners.files().accept(file);
    sink.beginFile(
        new DocumentSink.Input(
            file.entry().path(),
            !format.has(Trait.TOKENS) && !format.has(Trait.ANY_BYTES),
            format.has(Trait.FIELDS) || documents.areMates(),
            format.has(Trait.COLUMNS),
            file.alphabet()));
  }

  /** Finishes a file whose records have been taken, and returns what tells its content. */
  private IORunnable ending(InputFiles.Entry entry, DocumentFile file) throws IOException {
    IOBiConsumer<InputFiles.Entry, Fingerprint> listener = listeners.contents();
    if (listener == null) {
      return () -> {};
    }
    Fingerprint content = file.fingerprint();
    return () -> listener.accept(entry, content);
  }

  /** Reads on, unless the file has broken. */
  private void read(InputFiles.Entry entry, FormatReader reader, BooleanSupplier more)
      throws IOException {
    long before = reader.records();
    IOBiConsumer<FormatReader, IOException> placed =
        (at, fault) ->
            listeners
                .faults()
                .accept(
                    new BadInputException(entry.path(), at.location() + ": " + fault.getMessage()),
                    fault instanceof BrokenInputException);
    broken = broken || !reader.readWhile(more, placed);
    records += reader.records() - before;
  }

  @Override
  public void close() throws IOException {
    fileLanes.close();
  }
}
