package org.extsa.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.extsa.Options;
import org.extsa.Repeat;
import org.extsa.Repeats;
import org.extsa.TextIndex;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code extsa repeats}. */
@Command(
    description = {
      "Lists the longest repeated substrings that cannot be extended.",
      "A line has length, occurrences, the first ten positions and the start, between tabs."
    },
    sortOptions = false,
    footer = {"", "Example:", "  extsa repeats huge.txt -k 20"})
final class RepeatsCommand extends Subcommand {
  private static final int PREVIEW_SYMBOLS = 60;

  @Mixin IndexedTextOptions files;

  @Option(
      names = {"-k", "--top"},
      paramLabel = "K",
      converter = CommonOptions.Positive.class,
      description = "How many. Default: 10.")
  int count = 10;

  @Option(names = "--json", description = "Prints a JSON object for each.")
  boolean json;

  @Mixin CommonOptions common;

  @Override
  void run() throws IOException {
    Options options = common.toOptions().build();
    StatsFile stats = common.openStats(List.of(files.text, files.array()));
    Repeats.Longest found =
        files.use(
            common.symbols, () -> new Repeats(options).longest(files.text, files.array(), count));
    stats.write(List.of(found.report()));
    // The least memory maps nothing, and the heap has had all of the budget.
    try (TextIndex index =
            TextIndex.open(files.text, files.array(), options.toBuilder().memory(1).build());
        Results out = new Results(main.terminal, index.symbols())) {
      for (Repeat repeat : found.repeats()) {
        print(
            out,
            repeat,
            index.read(
                repeat.positions().get(0), (int) Math.min(PREVIEW_SYMBOLS, repeat.length())));
      }
    }
  }

  private void print(Results out, Repeat repeat, byte[] start) throws IOException {
    if (!json) {
      String positions =
          repeat.positions().stream().map(String::valueOf).collect(Collectors.joining(","));
      out.line(
          repeat.length() + "\t" + repeat.count() + "\t" + positions + "\t" + out.escaped(start));
      return;
    }
    JsonGenerator object = out.startObject();
    object.writeNumberField("length", repeat.length());
    object.writeNumberField("count", repeat.count());
    object.writeArrayFieldStart("positions");
    for (long position : repeat.positions()) {
      object.writeNumber(position);
    }
    object.writeEndArray();
    out.symbolsField("start", start);
    out.endObject();
  }
}
