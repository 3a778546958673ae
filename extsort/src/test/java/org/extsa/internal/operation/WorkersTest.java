package org.extsa.internal.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.extsa.PhaseReport;
import org.extsa.internal.io.storage.Waits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  private static final Duration TASK = Duration.ofMillis(20);

  private final Monitor monitor = new Monitor();

  /** Goes by the thread's CPU clock, so the machine's speed and load do not matter. */
  private void compute() {
    for (long start = monitor.cpu().now(); monitor.cpu().now() - start < TASK.toNanos(); ) {
      Thread.onSpinWait();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 40})
  void everyPartOfEveryStepRunsOnce(int threads) throws IOException {
    monitor.drive(
        true,
        () -> {
          for (int step = 0; step < 2000; step++) {
            int[] runs = new int[1 + step % threads];
            monitor.workers().each(runs.length, part -> runs[part]++);
            assertThat(runs).containsOnly(1);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 40})
  void twoTasksRunStepsOfTheirOwnOnNoMoreThreads(int threads) throws IOException {
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    IoTask steps =
        () -> {
          for (int step = 0; step < 10; step++) {
            int[] runs = new int[1 + step * 7 % threads];
            monitor
                .workers()
                .each(
                    runs.length,
                    part -> {
                      runs[part]++;
                      seen.add(Thread.currentThread());
                    });
            assertThat(runs).containsOnly(1);
          }
        };
    monitor.drive(
        true,
        () -> {
          for (int round = 0; round < 200; round++) {
            monitor.workers().both(steps, steps);
          }
        });
    assertThat(seen).hasSizeLessThanOrEqualTo(Math.max(2, threads));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Timeout(60)
  void aThreadThatHasEndedItsTaskWorksForTheOther(boolean swapped) throws IOException {
    Phaser meeting = new Phaser(2);
    IoTask needsTwo = () -> monitor.workers().each(2, part -> meeting.arriveAndAwaitAdvance());
    IoTask nothing = () -> {};
    monitor.drive(
        true,
        () -> {
          for (int round = 0; round < 300; round++) {
            monitor.workers().both(swapped ? nothing : needsTwo, swapped ? needsTwo : nothing);
          }
        });
    assertThat(meeting.getPhase()).isEqualTo(300);
  }

  @Test
  void stepsWithinTwoTasksCountOnceAsWorkAndTheLongerTaskAsSpan() throws IOException {
    IoTask twoDeep =
        () -> {
          compute();
          monitor.workers().each(4, part -> compute());
        };
    monitor.drive(
        true,
        () -> {
          try (Phase phase = monitor.begin(0, "both", 1)) {
            monitor.workers().both(twoDeep, twoDeep);
          }
        });
    PhaseReport phase = monitor.report(0).phases().get(0);
    assertThat(phase.spanTime()).isBetween(TASK.multipliedBy(2), TASK.multipliedBy(4));
    assertThat(phase.workTime()).isBetween(TASK.multipliedBy(10), TASK.multipliedBy(12));
  }

  @Test
  void allPartsOfAStepCanRunAtOnce() throws IOException {
    Phaser all = new Phaser(40);
    monitor.drive(true, () -> monitor.workers().each(40, part -> all.arriveAndAwaitAdvance()));
    assertThat(all.getPhase()).isEqualTo(1);
  }

  @Test
  void aFailureIsThrownOnceTheOtherPartsHaveEnded() {
    AtomicInteger ended = new AtomicInteger();
    Workers.Worker firstFails =
        part -> {
          if (part == 0) {
            throw new IOException("broken");
          }
          compute();
          ended.incrementAndGet();
        };
    assertThatThrownBy(() -> monitor.drive(true, () -> monitor.workers().each(4, firstFails)))
        .hasMessage("broken");
    assertThat(ended).hasValue(3);
  }

  @Test
  void workIsAllTasksAndSpanTheLongestChain() throws IOException {
    monitor.drive(
        true,
        () -> {
          try (Phase phase = monitor.begin(0, "steps", 1);
              Background disk = new Background(monitor, true)) {
            compute();
            monitor.workers().each(10, part -> compute());
            disk.enqueue(this::compute);
            disk.await(Waits.Cause.SYNC);
          }
        });
    PhaseReport phase = monitor.report(0).phases().get(0);
    assertThat(phase.spanTime()).isGreaterThanOrEqualTo(TASK.multipliedBy(3));
    assertThat(phase.workTime().minus(phase.spanTime()))
        .isGreaterThanOrEqualTo(TASK.multipliedBy(9));
  }
}
