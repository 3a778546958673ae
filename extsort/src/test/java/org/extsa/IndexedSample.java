package org.extsa;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.index.permute.BucketPlan;

/** A seeded text with its naive suffix array on disk, and a budget of a few buckets. */
record IndexedSample(
    long[] symbols, long[] order, SymbolType type, Path text, Path array, Options options) {
  static IndexedSample draw(Random random, SymbolType type, int length, Path folder)
      throws IOException {
    return of(Texts.mixed(random, length, type.bytes()), random, type, folder);
  }

  static IndexedSample of(long[] symbols, Random random, SymbolType type, Path folder)
      throws IOException {
    long[] order = Naive.suffixArray(symbols);
    Path own = Files.createTempDirectory(folder, "sample");
    Path text = Files.write(own.resolve("text"), type.encode(symbols));
    int threads = 1 + random.nextInt(3);
    long memory = 4096;
    try {
      BucketPlan.of(text, symbols.length, memory, threads);
    } catch (RefusedException e) {
      memory = e.needed();
    }
    return new IndexedSample(
        symbols,
        order,
        type,
        text,
        Files.write(own.resolve("array"), Texts.encode(order, 3)),
        Options.builder()
            .symbols(type)
            .threads(threads)
            .memory(memory << random.nextInt(3))
            .build());
  }

  /** Returns lengths 0, 1 and 2 for the first seeds, and then up to {@code most}. */
  static int length(Random random, int seed, int most) {
    return seed < 3 ? seed : random.nextInt(seed % 2 == 0 ? most : 100);
  }

  long[] lcpInRam(int width) throws IOException {
    Path out = beside("out");
    Report report =
        new DerivedArrays(options.toBuilder().memory(16 << 20).build()).lcp(text, array, out);
    assertThat(report.phases()).extracting(PhaseReport::phase).contains("link");
    return Texts.decode(Files.readAllBytes(out), width);
  }

  Path beside(String name) {
    return text.resolveSibling(name);
  }
}
