package org.extsa.internal.sais.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.operation.Monitor;
import org.junit.jupiter.api.Test;

/** The queue against a list for each key. */
class MonotoneQueueTest {
  private static final int BLOCK_BITS = 3;
  private static final int STEPS = 4000;

  /** Each block has a seeded stream of successors, mostly a little ahead of the last one. */
  private static final class Rule implements MonotoneQueue.Successors {
    private final ItemLayout layout;
    private final long[][] streams = new long[1 << BLOCK_BITS][STEPS / 8];
    private final int[] taken = new int[streams.length];

    Rule(ItemLayout layout, long[] keys, long seed) {
      this.layout = layout;
      Random random = new Random(seed);
      for (long[] stream : streams) {
        Arrays.setAll(
            stream,
            i -> {
              int ahead =
                  i * keys.length / stream.length + (int) (random.nextGaussian() * keys.length / 5);
              return keys[Math.max(0, Math.min(keys.length - 1, ahead))] << BLOCK_BITS
                  | random.nextInt(streams.length);
            });
      }
    }

    private long peek(long item) {
      int block = (int) item % streams.length;
      return taken[block] < streams[block].length ? streams[block][taken[block]] : layout.none();
    }

    @Override
    public long next(long item) {
      long next = peek(item);
      taken[(int) item % streams.length]++;
      return next;
    }

    @Override
    public void next(long[] items, int count, long[] target) {
      for (int i = 0; i < count; i++) {
        target[i] = next(items[i]);
      }
    }

    @Override
    public int nextOutside(
        int range, long[] items, int from, int to, long[] target, int targetFrom) {
      int i = from;
      for (; i < to && peek(items[i]) >>> layout.localBits() != range; i++) {
        target[targetFrom + i - from] = next(items[i]);
      }
      return i;
    }
  }

  private static List<Long> model(Rule rule, long[] keys, List<Long> seeds, boolean withSeeds) {
    Map<Long, Deque<Long>> queued = new HashMap<>();
    Arrays.stream(keys).forEach(key -> queued.put(key, new ArrayDeque<>()));
    List<Long> visited = new ArrayList<>();
    ObjLongConsumer<Long> visit =
        (item, least) -> {
          long next = rule.next(item);
          if (next != rule.layout.none() && next >>> BLOCK_BITS >= least) {
            queued.get(next >>> BLOCK_BITS).add(next);
          }
        };
    for (long key : keys) {
      for (Long item; (item = queued.get(key).poll()) != null; visited.add(item)) {
        visit.accept(item, key);
      }
      for (long seed : seeds.stream().filter(item -> item >>> BLOCK_BITS == key).toList()) {
        visit.accept(seed, key + 1);
        visited.addAll(withSeeds ? List.of(seed) : List.of());
      }
    }
    return visited;
  }

  @Test
  void visitsInTheOrderOfTheModel() throws IOException {
    int spilled = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int indexBits = random.nextInt(4);
      boolean[] single = new boolean[1 + random.nextInt(12)];
      LongStream.Builder allKeys = LongStream.builder();
      for (int range = 0; range < single.length; range++) {
        single[range] = indexBits == 0 || random.nextBoolean();
        long first = (long) range << indexBits;
        LongStream.range(first, first + (single[range] ? 1 : 1 << indexBits)).forEach(allKeys);
      }
      long[] keys = allKeys.build().toArray();
      ItemLayout layout = new ItemLayout(indexBits, BLOCK_BITS, single, 2 * STEPS);
      List<Long> seeds =
          Stream.generate(() -> keys[random.nextInt(keys.length)] << BLOCK_BITS | random.nextInt(8))
              .limit(random.nextInt(1500))
              .sorted(Comparator.comparing(item -> item >>> BLOCK_BITS))
              .toList();
      boolean withSeeds = random.nextBoolean();
      Path folder = Path.of("/scratch");
      try (Scratch scratch = new Scratch(new MemoryStorage(folder), folder, bytes -> {})) {
        assertThat(drain(new Rule(layout, keys, seed), seeds, withSeeds, scratch, random))
            .as("seed %d", seed)
            .isEqualTo(model(new Rule(layout, keys, seed), keys, seeds, withSeeds));
        spilled += scratch.bytes() > 0 ? 1 : 0;
      }
    }
    assertThat(spilled).as("queues that went to disk").isGreaterThan(80);
  }

  private static List<Long> drain(
      Rule rule, List<Long> seeds, boolean withSeeds, Scratch scratch, Random random)
      throws IOException {
    int localBits = rule.layout.localBits();
    Deque<Long> left = new ArrayDeque<>(seeds);
    List<Long> visited = new ArrayList<>();
    MonotoneQueue.Setup setup =
        new MonotoneQueue.Setup(
            new Monitor(), 16 + random.nextInt(30), 1 + random.nextInt(40), random.nextBoolean());
    try (MonotoneQueue queue =
        new MonotoneQueue(rule.layout, rule, scratch.create("queue"), setup)) {
      queue.drain(
          (range, target, offset, max) -> {
            int count = 0;
            while (count < max && !left.isEmpty() && left.element() >>> localBits == range) {
              target[offset + count++] = left.remove() & Bits.mask(localBits);
            }
            return count;
          },
          withSeeds,
          (range, items, count) ->
              Arrays.stream(items, 0, count)
                  .forEach(
                      item ->
                          visited.add((long) range << localBits | (item & Bits.mask(localBits)))));
    }
    return visited;
  }
}
