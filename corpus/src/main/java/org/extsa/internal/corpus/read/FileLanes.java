package org.extsa.internal.corpus.read;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.extsa.RefusedException;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.BrokenInputException;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Lanes;
import org.extsa.internal.corpus.format.Recording;
import org.extsa.internal.corpus.format.Spills;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * Reads files ahead, a wave at a time and each on one thread, and hands them on in order. A file
 * that a lane has left out, or could not open or hold, is handed on unread. So it gets all threads
 * and all memory, and fails as it would without lanes.
 */
final class FileLanes implements Closeable {
  private static final int FILES_PER_LANE = 64;
  private static final long BYTES_PER_LANE = 16 << 20;

  /** The other lanes would mostly wait for a file that has more of its wave's bytes. */
  private static final double LARGEST_SHARE = 0.6;

  private final Operation operation;
  private final Documents documents;
  private final FormatChoice choice;
  private final DocumentSink sink;
  private final Function<String, Path> scratch;
  private final Phase phase;
  private final Turn turn;
  private final Lanes shares;
  private final Resources held = new Resources();
  private final List<Lane> lanes = new ArrayList<>();
  private final List<InputFiles.Entry> wave = new ArrayList<>();
  private long waveBytes;

  record Taken(Format format, Codec codec, Recording.Take records) {}

  /** Told each file in its turn. */
  interface Turn {
    void read(InputFiles.Entry file, @Nullable Taken taken) throws IOException;
  }

  FileLanes(
      Operation operation,
      Documents documents,
      FormatChoice choice,
      DocumentSink sink,
      Function<String, Path> scratch,
      Phase phase,
      Turn turn) {
    this.shares = Lanes.ofFiles(operation.options());
    this.operation =
        operation.with(operation.options().toBuilder().threads(1).memory(shares.memory()).build());
    this.documents = documents;
    this.choice = choice;
    this.sink = sink;
    this.scratch = scratch;
    this.phase = phase;
    this.turn = turn;
  }

  void add(InputFiles.Entry file) throws IOException {
    if (shares.count() == 1
        || !file.info().regular()
        || file.path().equals(Storage.STANDARD_INPUT)) {
      flush();
      turn.read(file, null);
      return;
    }
    wave.add(file);
    waveBytes += file.info().size();
    if (wave.size() == FILES_PER_LANE * shares.count()
        || (wave.size() % shares.count() == 0 && waveBytes >= BYTES_PER_LANE * shares.count())) {
      flush();
    }
  }

  void flush() throws IOException {
    @Nullable Taken[] taken = new Taken[wave.size()];
    int count = wave.size() < 2 ? 0 : Math.min(shares.count(), wave.size());
    while (lanes.size() < count) {
      lanes.add(new Lane(Lanes.scratchOf(scratch, "file", lanes.size())));
    }
    AtomicInteger next = new AtomicInteger();
    operation
        .monitor()
        .workers()
        .run(
            count,
            wave.size(),
            () -> {
              Lane lane = lanes.get(next.getAndIncrement());
              return number -> taken[number] = lane.read(wave.get(number));
            });
    for (int number = 0; number < taken.length; number++) {
      turn.read(wave.get(number), taken[number]);
    }
    for (Lane lane : lanes.subList(0, count)) {
      lane.recording.clear();
    }
    wave.clear();
    waveBytes = 0;
  }

  @Override
  public void close() throws IOException {
    held.close();
  }

  private final class Lane {
    private final DocumentFile.Buffers buffers = new DocumentFile.Buffers(shares.bufferBytes());
    private final Spills spills;
    private final Recording recording;

    Lane(Function<String, Path> own) throws IOException {
      this.spills = held.add(Spills.open(operation.storage(), own, shares.bufferBytes()));
      this.recording = held.add(new Recording(operation.storage(), own, shares, sink));
    }

    @Nullable Taken read(InputFiles.Entry entry) throws IOException {
      if (entry.info().size() > LARGEST_SHARE * waveBytes) {
        return null;
      }
      try (DocumentFile file =
          new DocumentFile(operation, documents, entry.path(), buffers, spills, phase::advance)) {
        Format format = choice.of(file, sink.notes() != null);
        Recording.Take records =
            recording.take(sink.inFrontOf(recording), into -> format.reader(file, into));
        return new Taken(format, file.codec(), records);
      } catch (BrokenInputException | RefusedException | DocumentFile.Refusal e) {
        recording.dropRecord();
        return null;
      }
    }
  }
}
