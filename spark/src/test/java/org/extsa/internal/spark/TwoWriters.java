package org.extsa.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext$;
import org.apache.spark.util.SerializableConfiguration;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.gateway.ShardWriter;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.shards.Commit;
import org.extsa.internal.shards.HeldFile;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.jspecify.annotations.Nullable;

/**
 * Runs writers of one index against each other, step by step. Each does on the store what a job
 * does, with a shard that was sorted beforehand.
 */
public final class TwoWriters {
  private static final List<String> NAMES = Shard.files(false, false);
  private static final List<String> FILES =
      NAMES.stream().flatMap(name -> Stream.of(name, name + ".json")).toList();

  /** The index that the writers find, and what each does. A plus stands for an append. */
  private static final List<List<String>> CASES =
      List.of(
          List.of("", "a", "b"),
          List.of("", "a", "a"),
          List.of("c", "a", "b"),
          // The second could use a shard that the first is about to delete.
          List.of("c", "a", "c"),
          // The first lists the same shards again.
          List.of("c", "c", "+b"),
          List.of("c", "+a", "+b"),
          List.of("c", "a", "+b"),
          List.of("c", "+a", "b"));

  private final FileSystem files;
  private final Path parent;
  private final java.nio.file.Path sorted;
  private final Promise promise;
  private final SerializableConfiguration settings;
  private final Map<String, Shard> shards = new HashMap<>();
  private int folders;

  /** What a store is expected to give. */
  public enum Promise {
    /** A dead writer is in nobody's way, and a reader always finds a list. */
    FENCE,
    /** A reader always finds a list. */
    WHOLE_LIST,
    /** The same, on a server that ignores the conditions which its client sends. */
    FALSE_CONDITIONS,
    NOTHING
  }

  public TwoWriters(FileSystem files, String folder, Promise promise, java.nio.file.Path scratch)
      throws IOException {
    this.files = files;
    this.parent = files.makeQualified(new Path(folder));
    this.sorted = scratch;
    this.promise = promise;
    this.settings =
        new SerializableConfiguration(
            SteppedFileSystem.before(files, promise == Promise.FALSE_CONDITIONS));
    Options options = Options.builder().memory(4 << 20).threads(1).build();
    for (String text : List.of("a", "b", "c")) {
      java.nio.file.Path own = Files.createDirectories(scratch.resolve(text));
      try (ShardWriter writer = new ShardWriter(DiskStorage.INSTANCE, options, own, false)) {
        writer.add(text.getBytes(UTF_8));
        shards.put(text, writer.pack());
      }
      ShardWriter.sort(DiskStorage.INSTANCE, options, own, false);
    }
  }

  /**
   * Stops one writer before each of its steps, and then the other before each of its own. The first
   * then runs to its end, and then the second.
   *
   * @param stride the distance between the steps at which the second is stopped
   */
  public void interleave(int stride) throws IOException {
    for (List<String> plan : CASES) {
      boolean firstStopped = true;
      for (int first = 0; firstStopped; first++) {
        boolean secondStopped = true;
        for (int second = first % stride; secondStopped; second += stride) {
          HadoopStore store = start(plan.get(0));
          Writer one = new Writer(store, plan.get(1));
          Writer other = new Writer(store, plan.get(2));
          String schedule = plan + " at " + first + " and " + second;
          try {
            firstStopped = one.runUntil(first);
            secondStopped = other.runUntil(second);
            assertReadable(store, plan, schedule);
            one.finish();
            assertReadable(store, plan, schedule);
          } finally {
            one.finish();
            other.finish();
          }
          assertOutcome(store, plan.get(0), one, other, schedule);
          files.delete(store.root(), true);
        }
      }
    }
  }

  private void assertOutcome(
      HadoopStore store, String before, Writer one, Writer other, String schedule)
      throws IOException {
    String steps = schedule + ": " + one + " " + other;
    List<Writer> done = Stream.of(one, other).filter(writer -> writer.failure == null).toList();
    Stream.of(one, other)
        .filter(writer -> writer.failure != null)
        .forEach(
            writer ->
                assertThat(writer.failure)
                    .as(steps)
                    .hasMessageMatching(".*(by another|another writer).*"));
    if (done.isEmpty() && promise != Promise.FENCE) {
      // Each has seen the other's lock.
      assertThat(store.listIfAny() == null ? "" : textOf(store)).as(steps).isEqualTo(before);
      return;
    }
    assertThat(done).as(steps).isNotEmpty();
    if (done.size() == 1) {
      assertThat(textOf(store)).as(steps).isEqualTo(done.get(0).after(before));
    } else {
      // One must have begun with the other's list.
      assertThat(one.found).as(steps).isNotEqualTo(other.found);
      boolean inOrder = Objects.equals(one.found, one.listAtStart);
      assertThat(textOf(store))
          .as(steps)
          .isEqualTo(inOrder ? other.after(one.after(before)) : one.after(other.after(before)));
    }
  }

  /** Kills a writer before each of its steps, and runs it again. */
  public void kill() throws IOException {
    for (List<String> plan : List.of(List.of("", "a"), List.of("c", "a"), List.of("c", "+a"))) {
      boolean died = true;
      for (int step = 0; died; step++) {
        HadoopStore store = start(plan.get(0));
        Writer dead = new Writer(store, plan.get(1));
        died = dead.dieAt(step);
        assertReadable(store, plan, dead.toString());
        String wanted = dead.after(plan.get(0));
        try (Resources held = new Resources()) {
          assertThat(new ListSwap(store, Mode.OPEN, held).mode).isNotNull();
        } catch (IOException refused) {
          assertThat(promise).as(dead + " " + refused).isNotEqualTo(Promise.FENCE);
          followAdvice(String.valueOf(refused.getMessage()));
        }
        // An append that has been listed would be refused by its job, so another follows it.
        boolean listed = store.listIfAny() != null && textOf(store).equals(wanted);
        Writer rerun = new Writer(store, listed ? "+b" : plan.get(1)).finish();
        assertThat(rerun.failure).as(dead.toString()).isNull();
        String text = textOf(store);
        assertThat(text).as(dead.toString()).isEqualTo(listed ? wanted + "b" : wanted);
        assertThat(rerun.uploaded && dead.published && !listed).as("sorted again").isFalse();
        List<String> left = new ArrayList<>();
        for (FileStatus entry : files.listStatus(store.root())) {
          left.add(entry.getPath().getName());
          if (entry.isDirectory()) {
            assertThat(files.listStatus(entry.getPath())).as(dead.toString()).hasSizeLessThan(2);
          }
        }
        assertThat(left)
            .filteredOn(name -> !name.startsWith("shard-"))
            .as(dead.toString())
            .hasSize(2);
        files.delete(store.root(), true);
      }
    }
  }

  private void followAdvice(String message) throws IOException {
    assertThat(message).contains("if none is running");
    Path lock = new Path(message.substring(0, message.indexOf(": ")));
    assertThat(
            message.contains("rename this file to shards.json")
                ? files.rename(lock, new Path(lock.getParent(), ShardList.FILE))
                : files.delete(lock, false))
        .isTrue();
  }

  private HadoopStore start(String text) throws IOException {
    HadoopStore store = new HadoopStore(new Path(parent, "index-" + folders++), settings);
    if (!text.isEmpty()) {
      assertThat(new Writer(store, text).finish().failure).isNull();
    }
    return store;
  }

  private void assertReadable(HadoopStore store, List<String> plan, String schedule)
      throws IOException {
    if (store.listIfAny() != null) {
      assertThat(textOf(store)).as(schedule).isNotEmpty();
    } else if (promise != Promise.NOTHING) {
      assertThat(plan.get(0)).as(schedule + " has no list").isEmpty();
    }
  }

  /** Returns the index's documents, and fails unless each of its files is as it was sorted. */
  private String textOf(HadoopStore store) throws IOException {
    ShardList list = store.list();
    StringBuilder all = new StringBuilder();
    for (Shard shard : list.shards()) {
      String text =
          shards.keySet().stream()
              .filter(key -> shards.get(key).in(shard.folder()).equals(shard))
              .findAny()
              .orElseThrow();
      for (String name : FILES) {
        try (InputStream in = files.open(new Path(store.root(), shard.folder() + "/" + name))) {
          assertThat(in.readAllBytes())
              .isEqualTo(Files.readAllBytes(sorted.resolve(text).resolve(name)));
        }
      }
      all.append(text);
    }
    HeldFile.forEach(store.name(), list, store, held -> {});
    return all.toString();
  }

  private final class Writer {
    private final HadoopStore store;
    private final String job;
    private final List<String> steps = new ArrayList<>();
    private final Semaphore stopped = new Semaphore(0);
    private final Semaphore resumed = new Semaphore(0);
    private final @Nullable ShardList listAtStart;
    private @Nullable CompletableFuture<Void> running;
    private @Nullable ShardList found;
    private @Nullable Exception failure;
    private boolean inTask;
    private boolean uploaded;
    private boolean published;
    private boolean reached;

    Writer(HadoopStore store, String job) throws IOException {
      this.store = store;
      this.job = job;
      this.listAtStart = store.listIfAny();
    }

    String after(String text) {
      return job.startsWith("+") ? text + job.substring(1) : job;
    }

    private void write() throws IOException {
      String text = after("");
      try (Resources held = new Resources()) {
        ListSwap swap = new ListSwap(store, Mode.OPEN, held);
        found = swap.earlier;
        if (job.startsWith("+") && found == null) {
          throw new IOException("the list is being replaced by another writer");
        }
        Commit commit = new Commit(store, found, job.startsWith("+"), SymbolType.U8);
        SteppedFileSystem.LISTENER.get().accept("task");
        inTask = true;
        int number = commit.nextNumber();
        List<String> left = commit.attempts().left(store, number, text.repeat(32));
        Shard shard = store.findFinished(shards.get(text), left, NAMES, swap.mode);
        if (shard == null) {
          uploaded = true;
          shard = shards.get(text).in(commit.attempts().newFolder(number, text.repeat(32)));
          store.publish(shard, NAMES, swap.mode, DiskStorage.INSTANCE, sorted.resolve(text));
        }
        inTask = false;
        published = true;
        commit.add(shard);
        swap.finish(commit, Map.of(), "{\"path\":\"\"}\n");
      }
    }

    /** A task is one step, and so is the check of a shard. */
    private void run(int stop, IORunnable there) {
      TaskContext$.MODULE$.setTaskContext(TaskContext$.MODULE$.empty());
      SteppedFileSystem.LISTENER.set(
          step -> {
            if (!inTask && (!step.contains(Shard.TEXT) || step.equals("open corpus.json"))) {
              if (steps.size() == stop) {
                reached = true;
                there.run();
              }
              steps.add(step);
            }
          });
      try {
        write();
      } catch (IOException | RuntimeException e) {
        failure = e;
      } finally {
        SteppedFileSystem.LISTENER.remove();
        TaskContext$.MODULE$.unset();
        stopped.release();
      }
    }

    /** Says whether it has so many steps. */
    boolean runUntil(int stop) {
      running =
          CompletableFuture.runAsync(
              () ->
                  run(
                      stop,
                      () -> {
                        stopped.release();
                        resumed.acquireUninterruptibly();
                      }),
              task -> new Thread(task).start());
      stopped.acquireUninterruptibly();
      return reached;
    }

    /** All later steps fail too, so it cannot tidy up. */
    boolean dieAt(int stop) {
      run(
          stop,
          () -> {
            throw new IllegalStateException("dead");
          });
      return reached;
    }

    Writer finish() {
      if (running == null) {
        runUntil(-1);
      }
      resumed.release();
      Objects.requireNonNull(running).join();
      return this;
    }

    @Override
    public String toString() {
      return job + steps + (failure == null ? "" : failure);
    }
  }
}
