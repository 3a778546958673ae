package org.extsa.internal.cli;

import java.io.IOException;
import java.util.List;
import org.extsa.Options;
import org.extsa.Repeat;
import org.extsa.Repeats;
import org.extsa.TextIndex;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code extsa repeats}. */
@Command(
    description = {
      "Lists the longest repeated substrings that cannot be extended.",
      "A line has length, occurrences, the first ten positions and the start, between tabs."
    },
    footer = "  extsa repeats huge.txt --limit 20")
final class RepeatsCommand extends Subcommand {
  private static final int PREVIEW_SYMBOLS = 60;

  @Mixin IndexedTextOptions files;

  @Option(
      names = {"-k", "--limit", "--top"},
      paramLabel = "K",
      converter = CommonOptions.Positive.class,
      description = "Lists only the first K. Default: 10.")
  int count = 10;

  @Option(
      names = "--gap",
      paramLabel = "SYMBOL",
      converter = CommonOptions.Symbol.class,
      description =
          "A symbol that no repeat may hold: a character, or a number. Default: N in packed bases, X in packed proteins.")
  @Nullable Long gap;

  @Option(names = "--json", description = "Prints a JSON object for each.")
  boolean json;

  @Mixin CommonOptions common;

  private Repeats.Longest find(Repeats repeats) throws IOException {
    return gap == null
        ? repeats.longest(files.text, files.array(), count)
        : repeats.longest(files.text, files.array(), count, gap);
  }

  @Override
  void run() throws IOException {
    Options options = common.toOptions().build();
    StatsFile stats = common.openStats(List.of(files.text, files.array()));
    Repeats.Longest found = files.use(common.symbols, () -> find(new Repeats(options)));
    stats.write(List.of(found.report()));
    // The least memory maps nothing, and the heap has had all of the budget.
    try (TextIndex index =
            TextIndex.open(files.text, files.array(), options.toBuilder().memory(1).build());
        Results out = new Results(main.terminal, index.symbols(), json)) {
      for (Repeat repeat : found.repeats()) {
        long[] positions = repeat.positions().stream().mapToLong(Long::longValue).toArray();
        int shown = (int) Math.min(PREVIEW_SYMBOLS, repeat.length());
        int read = (int) Math.min(shown + Excerpts.MARGIN, repeat.length());
        byte[] start = Excerpts.head(index.read(positions[0], read), shown, index.symbols());
        out.add("length", repeat.length()).add("count", repeat.count());
        out.add("positions", positions).add("start", start).end();
      }
    }
  }
}
