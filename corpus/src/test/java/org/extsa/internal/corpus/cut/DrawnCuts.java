package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.corpus.Action;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Ignore;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;

/** Drawn documents, two to a record, and drawn options to cut them by. */
abstract class DrawnCuts {
  static final List<String> PIECES = NaiveMatches.CHARACTERS;
  @TempDir Path folder;

  final List<Coverage> coverage = new ArrayList<>();

  static List<String> draw(Random random, int count) {
    List<String> source = random.ints(120, 0, PIECES.size()).mapToObj(PIECES::get).toList();
    Supplier<String> piece =
        () -> {
          int from = random.nextInt(80);
          return String.join("", source.subList(from, from + random.nextInt(40)))
              + (random.nextBoolean() ? "" : random.nextInt(1 << random.nextInt(30)));
        };
    return Stream.generate(
            () -> Stream.generate(piece).limit(random.nextInt(4)).collect(Collectors.joining()))
        .limit(count)
        .toList();
  }

  static String record(List<String> texts) {
    return texts.stream()
        .map(text -> '"' + text.replace("\n", "\\n") + '"')
        .collect(Collectors.joining(",", "{\"t\":[", "]}\n"));
  }

  Documents save(String name, List<String> texts) throws IOException {
    return Documents.in(
            Files.writeString(
                folder.resolve(name),
                IntStream.range(0, texts.size() / 2)
                    .mapToObj(i -> record(texts.subList(2 * i, 2 * i + 2)))
                    .collect(Collectors.joining())))
        .withFields(List.of("t[]"));
  }

  Summary run(
      Options options,
      Sieve.Tuning tuning,
      Documents input,
      Removal removal,
      Keep keep,
      @Nullable Documents against)
      throws IOException {
    coverage.clear();
    return new Operation(options, new DiskStorage())
        .execute(
            operation -> {
              CutOperation cutting =
                  new CutOperation(
                      operation,
                      operation.with(options.toBuilder().memory(1 << 20).build()),
                      input,
                      removal,
                      tuning);
              return against == null
                  ? cutting.repeats(keep)
                  : cutting.shared(against, coverage::add);
            });
  }

  Removal drawRemoval(Random random, boolean overlap) {
    Action action = List.of(Action.CUT, Action.DROP, Action.MARK).get(random.nextInt(3));
    boolean folds = random.nextBoolean();
    return Removal.ofWindows(2 + random.nextInt(26))
        .withRanges(folder.resolve("ranges"))
        .withAction(action)
        .withThreshold(action == Action.DROP ? random.nextInt(5) / 4.0 : 0)
        .withMinCopies(overlap ? 2 : 2 + random.nextInt(2) * random.nextInt(20))
        .withBorders(Borders.values()[random.nextInt(3)])
        .withMinRemainder(random.nextInt(2) * random.nextInt(20))
        .ignoring(
            Stream.of(Ignore.values())
                .filter(any -> folds && random.nextBoolean())
                .collect(Collectors.toSet()))
        .withShortDocuments(ShortDocuments.values()[overlap ? random.nextInt(2) : 0]);
  }
}
