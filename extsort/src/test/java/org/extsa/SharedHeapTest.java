package org.extsa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.WatchedInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Work with the default memory fits in the heap together, and never waits for itself. */
class SharedHeapTest {
  private static final long HALF = Runtime.getRuntime().maxMemory() / 2;

  @TempDir Path folder;

  /** Runs in a small heap, and ends with an error if that does not suffice. */
  static final class Crowd {
    private Crowd() {}

    public static void main(String[] arguments) throws Exception {
      Path text = Path.of(arguments[0]);
      List<Future<Report>> sorts = new ArrayList<>();
      for (int i = 0; i < 6; i++) {
        Path array = Path.of(text + ".sa" + i);
        sorts.add(start(() -> new SuffixSorter(Options.defaults()).sort(text, array)));
      }
      for (Future<Report> sort : sorts) {
        sort.get();
      }
      List<TextIndex> open = new ArrayList<>();
      for (int i = 0; i < 100; i++) {
        open.add(TextIndex.open(text, Path.of(text + ".sa0")));
      }
      CountDownLatch sorted = new CountDownLatch(16);
      List<Future<Long>> searches = new ArrayList<>();
      for (TextIndex index : open.subList(0, 16)) {
        searches.add(start(() -> locateWithOthers(index, sorted)));
      }
      for (Future<Long> search : searches) {
        System.out.println(search.get());
      }
    }

    /** Keeps its memory until all searches have theirs, and returns the hits that ascend. */
    private static long locateWithOthers(TextIndex index, CountDownLatch sorted)
        throws IOException {
      AtomicLong last = new AtomicLong(-1);
      AtomicLong ascending = new AtomicLong();
      try {
        index.locate(
            new byte[1],
            Long.MAX_VALUE,
            position -> {
              if (last.get() < 0) {
                sorted.countDown();
                while (sorted.getCount() > 0) {
                  Thread.yield();
                }
              }
              ascending.addAndGet(last.getAndSet(position) < position ? 1 : 0);
            });
      } finally {
        sorted.countDown();
      }
      return ascending.get();
    }
  }

  private static <T> Future<T> start(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  private static long run(Options options, Operation.Work<Long> work) throws IOException {
    return new Operation(options, DiskStorage.INSTANCE).execute(work);
  }

  private static long memoryOfAnother() throws IOException {
    return run(Options.defaults(), operation -> operation.options().memory());
  }

  @Test
  void sortsAndOpenIndexesAndSearchesFitInASmallHeap() throws Exception {
    Random random = new Random(1);
    byte[] content = new byte[2 << 20];
    long zeros = 0;
    for (int i = 0; i < content.length; i++) {
      content[i] = (byte) random.nextInt(16);
      zeros += content[i] == 0 ? 1 : 0;
    }
    Path text = Files.write(folder.resolve("text"), content);
    Process crowd =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-cp",
                System.getProperty("java.class.path"),
                Crowd.class.getName(),
                text.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(crowd.getInputStream().readAllBytes(), UTF_8);
    assertThat(crowd.waitFor()).as(said).isZero();
    assertThat(said.lines()).filteredOn(String.valueOf(zeros)::equals).hasSize(16);
    assertThat(new Verifier(Options.defaults()).verify(text, Path.of(text + ".sa2")).fault())
        .isEmpty();
  }

  @Test
  void aLargeOperationWaitsAndCanBeCancelledWhileASmallSortPasses() throws Exception {
    Semaphore running = new Semaphore(0);
    Semaphore end = new Semaphore(0);
    Future<Long> first =
        start(
            () ->
                run(
                    Options.defaults(),
                    operation -> {
                      running.release();
                      end.acquireUninterruptibly();
                      return operation.options().memory();
                    }));
    running.acquire();
    try {
      AtomicBoolean ticked = new AtomicBoolean();
      Options impatient =
          Options.builder().listener(progress -> ticked.set(true)).cancelWhen(ticked::get).build();
      assertThatThrownBy(() -> run(impatient, operation -> 0L))
          .isInstanceOf(CancellationException.class);
      Path text = Files.writeString(folder.resolve("text"), "banana");
      assertThat(new SuffixSorter(Options.defaults()).sort(text, folder.resolve("sa")).length())
          .isEqualTo(6);
    } finally {
      end.release();
    }
    assertThat(first.get()).isEqualTo(HALF);
    assertThat(memoryOfAnother()).isEqualTo(HALF);
  }

  @Test
  void anOperationMayStartAnotherFromItsWorkOrItsListener() throws IOException {
    assertThat(run(Options.defaults(), outer -> memoryOfAnother())).isBetween(1L, HALF / 4);
    AtomicLong inner = new AtomicLong();
    Semaphore told = new Semaphore(0);
    ProgressListener listener =
        progress -> {
          told.release();
          try {
            inner.set(memoryOfAnother());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    run(
        Options.builder().listener(listener).build(),
        outer -> {
          told.acquireUninterruptibly();
          return 0L;
        });
    assertThat(inner).hasValue(HALF);
  }

  @Test
  void whoFeedsAnOperationNeedNotWaitForIt() throws Exception {
    assertThat(
            memoryOfFeeder(
                in -> new SuffixSorter(Options.defaults()).sort(in, folder.resolve("sa"))))
        .isEqualTo(HALF);
    assertThat(
            memoryOfFeeder(
                in ->
                    run(
                        Options.defaults(),
                        operation -> (long) WatchedInput.borrow(operation, in).read())))
        .isBetween(1L, HALF / 4);
  }

  private interface Reader {
    void read(InputStream in) throws IOException;
  }

  /** Runs an operation while a reader waits for the end of a stream. */
  private static long memoryOfFeeder(Reader reader) throws Exception {
    Semaphore reading = new Semaphore(0);
    PipedOutputStream feed = new PipedOutputStream();
    InputStream in =
        new PipedInputStream(feed) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) throws IOException {
            reading.release();
            return super.read(target, offset, length);
          }
        };
    Future<Boolean> done =
        start(
            () -> {
              reader.read(in);
              return true;
            });
    reading.acquire();
    long memory = memoryOfAnother();
    feed.close();
    done.get();
    return memory;
  }
}
