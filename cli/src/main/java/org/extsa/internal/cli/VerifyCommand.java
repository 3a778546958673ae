package org.extsa.internal.cli;

import java.io.IOException;
import java.util.List;
import org.extsa.Verdict;
import org.extsa.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code extsa verify}. */
@Command(
    description = "Proves that a file is a text's suffix array, whoever wrote it.",
    footer = "  extsa verify huge.txt --sa huge.sa5 --mem 2g")
final class VerifyCommand extends Subcommand {
  @Mixin IndexedTextOptions files;
  @Mixin CommonOptions common;

  @Override
  void run() throws IOException {
    Verifier verifier = new Verifier(common.toOptions().build());
    StatsFile stats = common.openStats(List.of(files.text, files.array()));
    Verdict verdict = files.use(common.symbols, () -> verifier.verify(files.text, files.array()));
    stats.write(List.of(verdict.report()));
    if (verdict.isValid()) {
      main.terminal.result(files.array() + " is the suffix array of " + files.text);
    } else {
      String fault = verdict.fault().orElseThrow();
      fail(files.array() + " fails as the suffix array of " + files.text + ": " + fault);
    }
  }
}
