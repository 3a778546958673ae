package org.extsa.internal.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Options that several commands take. */
abstract class SharedOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  final Subcommand command() {
    return (Subcommand) spec.userObject();
  }

  final Main main() {
    return command().main;
  }
}
