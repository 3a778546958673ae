package org.extsa.internal.index.lcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.extsa.Options;
import org.extsa.PhaseReport;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.Strings;
import org.extsa.SymbolType;
import org.extsa.fixtures.FaultyStorage;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The relay against naive matching. */
class RelayTest {
  private static final Path FOLDER = Path.of("/data");
  private static final Path TEXT = FOLDER.resolve("text");
  private static final Path ARRAY = FOLDER.resolve("array");

  private static Report relay(
      long[] text,
      long[] order,
      SymbolType symbols,
      Options options,
      Storage storage,
      long[] byPosition)
      throws IOException {
    return Operation.report(
        options,
        storage,
        operation -> {
          IndexedText index =
              IndexedText.bySize(
                  operation.storage(),
                  options.toBuilder().symbols(symbols).build(),
                  TEXT,
                  ARRAY,
                  null);
          try (Scratch scratch =
                  new Scratch(
                      operation.storage(), List.of(FOLDER), operation.monitor()::noteScratch);
              ArrayContext context = ArrayContext.open(operation, index, scratch)) {
            Matches matches =
                Relay.match(context, irreduciblePairs(context, text, order), text.length);
            Permutation.distribute(context, false)
                .forEachBucket(
                    "fill",
                    true,
                    () -> {
                      Permutation.BucketTask filler = matches.newFiller();
                      return bucket -> {
                        filler.run(bucket);
                        System.arraycopy(
                            bucket.values(), 0, byPosition, (int) bucket.start(), bucket.size());
                      };
                    });
          }
          return (long) text.length;
        });
  }

  private static Buckets irreduciblePairs(ArrayContext context, long[] text, long[] order)
      throws IOException {
    BucketPlan plan = context.plan();
    Buckets pairs = context.newBuckets("pairs", 1, plan.positionBytes());
    Buckets.Writer writer = pairs.writer(0);
    for (int rank = 0; rank < text.length; rank++) {
      int i = (int) order[rank];
      int j = rank == 0 ? text.length : (int) order[rank - 1];
      if (rank == 0 || i == 0 || j == 0 || text[i - 1] != text[j - 1]) {
        writer.add(i >>> plan.bucketBits(), i & Bits.mask(plan.bucketBits()), j);
      }
    }
    writer.finish();
    return pairs;
  }

  private static MemoryStorage diskWith(long[] text, long[] order, SymbolType symbols)
      throws IOException {
    MemoryStorage disk = new MemoryStorage(FOLDER);
    disk.put(TEXT, symbols.encode(text));
    disk.put(ARRAY, Texts.encode(order, 3));
    return disk;
  }

  private static Options leastMemory(int length, int threads) {
    RefusedException refusal =
        (RefusedException) catchThrowable(() -> BucketPlan.of(TEXT, length, 1, threads));
    return Options.builder().threads(threads).memory(refusal.needed()).build();
  }

  private static long[] lcpByPosition(long[] text, long[] order) {
    long[] lcp = Naive.lcp(text, order);
    return Arrays.stream(Naive.inverse(order)).map(rank -> lcp[(int) rank]).toArray();
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void matchesEveryShapeOfText(SymbolType symbols) throws IOException {
    int beyondMemory = 0;
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(1_000_003L * seed);
      long[] text =
          Texts.mixed(
              random,
              1 + random.nextInt(seed % 4 == 0 ? 50 : 30_000 / symbols.bytes()),
              symbols.bytes());
      long[] order = Naive.suffixArray(text);
      Options least = leastMemory(text.length, 1 + seed % 3);
      Options options = least.toBuilder().memory(least.memory() << random.nextInt(3)).build();
      long[] found = new long[text.length];
      relay(text, order, symbols, options, diskWith(text, order, symbols), found);
      assertThat(found).as("seed %d", seed).isEqualTo(lcpByPosition(text, order));
      beyondMemory += text.length * symbols.bytes() > options.memory() * 3 / 8 ? 1 : 0;
    }
    assertThat(beyondMemory).as("texts of several segments").isGreaterThan(3);
  }

  @ParameterizedTest
  @EnumSource(SymbolType.class)
  void aMatchEndsAtATerminator(SymbolType symbols) throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(1_000_003L * seed);
      Strings strings =
          Strings.draw(random, 5000 + random.nextInt(30_000 / symbols.bytes()), symbols);
      long[] text = strings.terminated();
      long[] order = strings.order();
      MemoryStorage disk = diskWith(strings.packed(), order, symbols);
      strings.pack(disk, TEXT);
      long[] found = new long[text.length];
      relay(text, order, symbols, leastMemory(text.length, 1 + seed % 3), disk, found);
      assertThat(found).as("seed %d", seed).isEqualTo(lcpByPosition(text, order));
    }
  }

  @Test
  void trafficAndMailGrowOnlyWithTheText() throws IOException {
    Options options = leastMemory(320_000, 2);
    double[] perSymbol = new double[2];
    for (int turn = 0; turn < 2; turn++) {
      long[] text = Texts.uniform(new Random(turn), 80_000 << 2 * turn, 1L << 32);
      long[] order = Naive.suffixArray(text);
      long[] found = new long[text.length];
      PhaseReport relayed =
          relay(text, order, SymbolType.U32, options, diskWith(text, order, SymbolType.U32), found)
              .phases()
              .get(0);
      assertThat(found).isEqualTo(lcpByPosition(text, order));
      perSymbol[turn] = (double) (relayed.bytesRead() + relayed.bytesWritten()) / text.length;
      // Every pair is irreducible, so the mail of all would take 30 bytes a symbol.
      assertThat(relayed.peakScratchBytes()).isLessThan(25L * text.length);
    }
    assertThat(perSymbol[1]).isLessThan(1.4 * perSymbol[0]);
  }

  @ParameterizedTest
  @EnumSource(names = {"ERROR", "SHORT_READ", "EARLY_END", "BIT_FLIP"})
  void aFaultNeverGivesWrongValues(FaultyStorage.Fault fault) throws IOException {
    long[] text = Texts.decode(Texts.words(new Random(1), 3000), 1);
    long[] order = Naive.suffixArray(text);
    long[] expected = lcpByPosition(text, order);
    Options options = leastMemory(text.length, 1);
    int faults = 0;
    for (long operation = 0; ; operation += 7, faults++) {
      FaultyStorage faulty =
          new FaultyStorage(diskWith(text, order, SymbolType.U32), fault, operation);
      long[] found = new long[text.length];
      try {
        relay(text, order, SymbolType.U32, options, faulty, found);
        assertThat(found).isEqualTo(expected);
      } catch (FileSystemException clear) {
        assertThat(fault).isNotEqualTo(FaultyStorage.Fault.SHORT_READ);
      }
      if (!faulty.hasStruck()) {
        break;
      }
    }
    assertThat(faults).isGreaterThan(50);
  }
}
