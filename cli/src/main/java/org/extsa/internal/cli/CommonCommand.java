package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.Options;
import org.extsa.Repeats;
import org.extsa.SymbolType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code extsa common}. */
@Command(
    description = {
      "Finds a longest substring of two files. It needs no index.",
      "Prints its length and its position in each file, between tabs, or only 0."
    },
    footer = "  extsa common train.txt test.txt --mem 2g")
final class CommonCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "A", description = "The first text.")
  Path first;

  @Parameters(index = "1", paramLabel = "B", description = "The second text.")
  Path second;

  @Option(names = "--json", description = "Prints a JSON object.")
  boolean json;

  @Mixin RawOption raw;
  @Mixin CommonOptions common;

  @Override
  void run() throws IOException {
    raw.check(first);
    raw.check(second);
    Options options = common.toOptions().build();
    StatsFile stats = common.openStats(List.of(first, second));
    Repeats.Common found = new Repeats(options).common(first, second);
    stats.write(List.of(found.report()));
    SymbolType symbols = options.symbols().orElse(SymbolType.U8);
    try (Results out = new Results(main.terminal, symbols, json)) {
      out.add("length", found.length());
      if (found.length() > 0) {
        out.add("first", found.firstPosition()).add("second", found.secondPosition());
      }
      out.end();
    }
  }
}
