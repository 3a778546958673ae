package org.extsa.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.TupleCursors;
import org.extsa.internal.io.stream.TupleFormat;
import org.extsa.internal.io.stream.TupleReader;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.primitive.RadixSorter;
import org.extsa.internal.sais.induce.RamSais;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.PaneEnd;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks of the hot loops, in nanoseconds an element. Not part of the tests. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(InnerLoops.COUNT)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class InnerLoops {
  static final int COUNT = 1 << 20;
  private static final int STREAMS = 512;
  private static final int BATCH = 2048;

  private final Path folder = Path.of("/scratch");
  private final Scratch scratch =
      new Scratch(new MemoryStorage(folder), List.of(folder), bytes -> {});
  private final TupleFormat format = new TupleFormat(20, 4096);
  private final Pane window = new Pane();
  private final int[] lms = new int[COUNT / 2 + 4];
  private final long[] values = new Random(1).longs(COUNT, 0, 1L << 32).toArray();
  private final long[] work = new long[COUNT];
  private final long[] spare = new long[COUNT];
  private final long[][] turns = new long[COUNT / BATCH][];
  private final Extent[] streams = new Extent[STREAMS];
  private final RadixSorter sorter = new RadixSorter();

  @Setup
  public void prepare() throws IOException {
    byte[] text = Texts.words(new Random(1), COUNT);
    window.reset(COUNT, COUNT, 256, PaneEnd.FALLS);
    for (int i = 0; i < COUNT; i++) {
      window.append(i, text[i]);
    }
    for (int stream = 0; stream < STREAMS; stream++) {
      TupleWriter writer =
          new TupleWriter(format, 0, false).open(scratch.find("streams"), COUNT / STREAMS);
      writer.write(values, COUNT / STREAMS);
      streams[stream] = writer.finish();
    }
    List<Long> order =
        LongStream.range(0, COUNT).map(i -> i % STREAMS).boxed().collect(Collectors.toList());
    Collections.shuffle(order, new Random(1));
    Arrays.setAll(
        turns,
        i -> order.subList(i * BATCH, (i + 1) * BATCH).stream().mapToLong(turn -> turn).toArray());
  }

  @Benchmark
  public int findLms() {
    return window.findLms(lms);
  }

  @Benchmark
  public long radixSort() {
    System.arraycopy(values, 0, work, 0, COUNT);
    sorter.sort(work, spare, 0, COUNT, 10, 32);
    return work[0];
  }

  @Benchmark
  public long packAndUnpack() throws IOException {
    ScratchFile file = scratch.find("packed");
    TupleWriter writer = new TupleWriter(format, 1 << 16, false).open(file, COUNT);
    writer.write(values, COUNT);
    new TupleReader(format, Direction.BACKWARD).open(writer.finish()).readFully(work, 0, COUNT);
    file.delete();
    return work[0];
  }

  @Benchmark
  public long interleavedCursors() throws IOException {
    TupleCursors cursors =
        new TupleCursors(format, Direction.FORWARD, STREAMS, stream -> streams[stream]);
    for (long[] batch : turns) {
      cursors.prefetch(BATCH);
      for (int i = 0; (i = cursors.nextUntilStop(batch, i, BATCH, work)) < BATCH; i++) {
        work[i] = cursors.next((int) batch[i]);
      }
    }
    return work[0];
  }

  @Benchmark
  public int sortInRam() throws IOException {
    return RamSais.sort(window, () -> {})[0];
  }
}
