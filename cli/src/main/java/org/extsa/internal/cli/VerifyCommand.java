package org.extsa.internal.cli;

import java.io.IOException;
import java.util.List;
import org.extsa.SymbolType;
import org.extsa.Verdict;
import org.extsa.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code extsa verify}. */
@Command(
    description = "Proves that a file is a text's suffix array, whoever wrote it.",
    footer = "  extsa verify huge.txt --sa huge.sa5 --mem 2g")
final class VerifyCommand extends Subcommand {
  @Mixin IndexedTextOptions files;

  @Option(names = "--json", description = "Prints the verdict as a JSON object.")
  boolean json;

  @Mixin CommonOptions common;

  @Override
  void run() throws IOException {
    Verifier verifier = new Verifier(common.toOptions().build());
    StatsFile stats = common.openStats(List.of(files.text, files.array()));
    Verdict verdict = files.use(common.symbols, () -> verifier.verify(files.text, files.array()));
    stats.write(List.of(verdict.report()));
    try (Results out = new Results(main.terminal, SymbolType.U8, json)) {
      if (json) {
        out.add("valid", verdict.isValid()).add("n", verdict.report().length());
        out.addOrNull("fault", verdict.fault());
        out.addOrNull("rank", verdict.rank().stream().boxed().findAny()).end();
      } else if (verdict.isValid()) {
        out.line(Terminal.safe(files.array() + " is the suffix array of " + files.text));
      }
    }
    if (!verdict.isValid()) {
      String fault = verdict.fault().orElseThrow();
      fail(files.array() + " fails as the suffix array of " + files.text + ": " + fault);
    }
  }
}
