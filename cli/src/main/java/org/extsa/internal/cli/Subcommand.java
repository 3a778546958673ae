package org.extsa.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** A command, and the process that it works in. It fails by throwing, or by {@link #fail}. */
@Command(sortOptions = false, footerHeading = Subcommand.EXAMPLE)
abstract class Subcommand implements Callable<Integer> {
  static final String EXAMPLE = "%nExample:%n";

  @ParentCommand Main main;
  @Spec CommandSpec spec;
  private int status;

  abstract void run() throws IOException;

  /** Returns the shared options that this command does not take. */
  List<String> optionsLeftOut() {
    return List.of();
  }

  final void stopIfAsked() {
    if (main.interruption.isRequested()) {
      throw new CancellationException();
    }
  }

  @Override
  public final Integer call() throws IOException {
    run();
    return status;
  }

  final void fail(String message) {
    main.terminal.message(message);
    fail();
  }

  final void fail() {
    status = Errors.FAILURE;
  }

  final ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  final ParameterException needsPacked(String option) {
    return usage(option + " needs a text that 'extsa pack' wrote");
  }
}
