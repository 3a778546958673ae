package org.extsa.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.extsa.Verdict;
import org.extsa.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code extsa verify}. */
@Command(
    description = "Proves that a file is a text's suffix array, whoever wrote it.",
    sortOptions = false,
    footer = {"", "Example:", "  extsa verify huge.txt --sa huge.sa5 --mem 2g"})
final class VerifyCommand implements Callable<Integer> {
  private final Session session;

  @Mixin IndexedTextOptions files;
  @Mixin CommonOptions common;

  VerifyCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException {
    Verifier verifier = new Verifier(common.toOptions(session).build());
    StatsFile stats = common.openStats(List.of(files.text, files.array()));
    Verdict verdict = files.use(common.symbols, () -> verifier.verify(files.text, files.array()));
    stats.write(List.of(verdict.report()));
    if (verdict.isValid()) {
      session.terminal().result(files.array() + " is the suffix array of " + files.text);
      return 0;
    }
    session
        .terminal()
        .message(
            files.array()
                + " fails as the suffix array of "
                + files.text
                + ": "
                + verdict.fault().orElseThrow());
    return 1;
  }
}
