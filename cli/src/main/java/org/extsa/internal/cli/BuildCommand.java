package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.Report;
import org.extsa.SuffixSorter;
import org.extsa.SymbolType;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.OutputRules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code extsa build}. */
@Command(
    description = "Writes the suffix array of a text, and a manifest beside it.",
    footer = "  extsa build huge.txt --mem 2g")
final class BuildCommand extends Subcommand {
  @Parameters(paramLabel = "TEXT", description = "The text, or - for standard input.")
  Path text;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The array. Default: TEXT.sa.")
  @Nullable Path output;

  @Mixin WidthOption width;

  @Mixin GeneralizedOptions generalized;

  @Mixin ExtraOutputs extras;

  @Mixin DryRun dryRun;
  @Mixin RawOption raw;

  @Option(
      names = "--no-checkpoints",
      description = "Forces no scratch to disk; an interrupted build starts over.")
  boolean noCheckpoints;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      converter = SorterChoice.Names.class,
      completionCandidates = SorterChoice.Names.class,
      description = "Sorts in RAM, with one of the sorters that 'extsa compare --help' lists.")
  SorterChoice chosen = SorterChoice.EXTERNAL;

  @Option(names = "--json", description = "Prints the result, or the plan, as a JSON object.")
  boolean json;

  @Mixin CommonOptions common;

  @Override
  void run() throws IOException {
    boolean standardInput = text.toString().equals("-");
    FileInfo info = standardInput ? null : main.storage.stat(text);
    boolean stream = standardInput || (info != null && !info.regular() && !info.folder());
    if (stream && (output == null || dryRun.asked)) {
      throw usage(
          dryRun.asked
              ? "--dry-run needs a file, since a stream's length is not known"
              : "a text from standard input or a pipe needs -o");
    }
    if (stream && !extras.asked().isEmpty()) {
      throw usage("--lcp, --bwt, --isa, --da and --fm need the text as a file");
    } else if (generalized.asked && stream) {
      throw usage("--generalized needs a file that 'extsa pack' wrote");
    } else if (generalized.asked && (extras.fm || !chosen.equals(SorterChoice.EXTERNAL))) {
      throw usage("--generalized goes with neither --fm nor --algorithm");
    } else if (!generalized.asked && !extras.da) {
      // Those two refuse every text that is not packed.
      raw.check(text);
    }
    Path array = output != null ? output : Path.of(text + ".sa");
    Options options =
        generalized
            .addTo(common.toOptions(), generalized.asked && extras.bwt)
            .width(width.bytes)
            .checkpoints(!noCheckpoints)
            .build();
    SuffixSorter sorter = generalized.apply(chosen.with(options));
    Map<OutputKind, Path> outputs = extras.sortedWith(array);
    if (dryRun.asked) {
      dryRun.show(sorter.plan(text, outputs), options, common.limit(), text, array, json);
      return;
    }
    // Standard input may be a file, and then no output may replace it.
    Path source = standardInput ? Storage.STANDARD_INPUT : text;
    if (standardInput) {
      OutputRules.checkPlace(main.storage, array, List.of(source));
    }
    List<Path> files = new ArrayList<>(List.of(source, array));
    files.addAll(extras.check(new Operation(options, main.storage), text, array));
    StatsFile stats = common.openStats(files);
    Report report =
        standardInput ? sorter.sort(main.terminal.in(), array) : sorter.write(text, outputs);
    common.summarize(array + ": " + report.length() + " suffixes sorted", report);
    outputs.values().stream()
        .filter(other -> !other.equals(array))
        .forEach(other -> common.summarize(other + ": written", report));
    List<Report> reports = new ArrayList<>(List.of(report));
    extras.write(
        options,
        text,
        array,
        (written, cost) -> {
          common.summarize(written + ": written", cost);
          reports.add(cost);
        });
    stats.write(reports);
    if (json) {
      try (Results out = new Results(main.terminal, SymbolType.U8, true)) {
        out.add("n", report.length()).add("width", Manifests.require(main.storage, array).width());
        out.add("resumed", report.resumed()).add("files", files.subList(1, files.size())).end();
      }
    }
  }
}
