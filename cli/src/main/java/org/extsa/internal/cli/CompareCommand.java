package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.PhaseReport;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.internal.classic.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code extsa compare}. */
@Command(
    description = {
      "Runs the sorters on a text, one after another, and checks that their arrays are equal.",
      "Prints the time of each build, its heap in bytes a symbol, and its time over the best."
    },
    footer = "  extsa compare book.txt --time-limit 30")
final class CompareCommand extends Subcommand {
  private static final String LINE = "%-21s %9s %13s %10s %7s";

  @Parameters(paramLabel = "TEXT", description = "The text.")
  Path text;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      split = ",",
      converter = SorterChoice.Names.class,
      completionCandidates = SorterChoice.Names.class,
      description =
          "Runs only these, of ${COMPLETION-CANDIDATES}. itoh-tanaka, seward, manzini-ferragina, schurmann-stoye and maniscalco can take quadratic time on long repeats.")
  List<SorterChoice> sorters = new ArrayList<>();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = CommonOptions.Positive.class,
      description = "Stops a sorter after this long. Default: 60.")
  int seconds = 60;

  @Option(names = "--json", description = "Prints a JSON object for each sorter.")
  boolean json;

  @Mixin RawOption raw;
  @Mixin CommonOptions common;

  private record Row(SorterChoice sorter, Comparison.Turn turn, long heapBytes) {}

  @Override
  void run() throws IOException {
    raw.check(text);
    Options options = common.toOptions().build();
    StatsFile stats = common.openStats(List.of(text));
    List<Row> rows = new ArrayList<>();
    Duration limit = Duration.ofSeconds(seconds);
    try (Comparison comparison = new Comparison(main.storage, options, text, limit, main.clock)) {
      for (SorterChoice sorter : sorters.isEmpty() ? SorterChoice.all() : sorters) {
        HeapGauge heap = HeapGauge.start();
        Comparison.Turn turn = comparison.run(sorter.algorithm());
        rows.add(new Row(sorter, turn, heap.peakBytes()));
        if (turn.report() != null) {
          common.summarize(sorter + ": sorted", turn.report());
        }
      }
    }
    List<Report> reports =
        rows.stream().flatMap(row -> Stream.ofNullable(row.turn().report())).toList();
    print(rows, reports.stream().mapToDouble(done -> secondsOf(done.time())).min().orElse(1));
    if (reports.isEmpty()) {
      throw new IOException(text + ": no sorter finished; see --time-limit and --mem");
    }
    stats.write(reports);
    if (rows.stream().anyMatch(row -> row.turn().status() == Comparison.Status.DIFFERS)) {
      throw new IOException(
          text + ": the arrays differ; unless it changed, that is a bug in extsa");
    }
  }

  private static double secondsOf(Duration time) {
    return time.toNanos() / 1e9;
  }

  private void print(List<Row> rows, double best) throws IOException {
    try (Results out = new Results(main.terminal, SymbolType.U8, json)) {
      if (!json) {
        out.line(format(LINE, "algorithm", "seconds", "bytes/symbol", "over best", "rounds"));
      }
      for (Row row : rows) {
        if (json) {
          describe(row, best, out);
          out.end();
        } else {
          out.line(line(row, best));
        }
      }
    }
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values).stripTrailing();
  }

  private static double bytesPerSymbol(Row row, Report report) {
    return (double) row.heapBytes() / Math.max(1, report.length());
  }

  private String line(Row row, double best) {
    Report report = row.turn().report();
    if (report == null) {
      return format("%-21s %s", row.sorter(), reason(row.turn()));
    }
    return format(
        LINE + (row.turn().status() == Comparison.Status.DIFFERS ? "  DIFFERS from the first" : ""),
        row.sorter(),
        format("%.2f", secondsOf(report.time())),
        format("%.1f", bytesPerSymbol(row, report)),
        format("%.2f", secondsOf(report.time()) / best),
        row.turn().rounds() == 0 ? "" : row.turn().rounds());
  }

  private String reason(Comparison.Turn turn) {
    RefusedException refusal = turn.refusal();
    return refusal == null
        ? "stopped after " + seconds + " s"
        : "not run: " + refusal.getReason() + Errors.remedy(refusal);
  }

  private void describe(Row row, double best, Results out) throws IOException {
    out.add("algorithm", row.sorter().toString());
    out.add("status", row.turn().status().name().toLowerCase(Locale.ROOT));
    Report report = row.turn().report();
    if (report == null) {
      out.add("reason", reason(row.turn()));
      return;
    }
    out.add("seconds", secondsOf(report.time()));
    out.add("bytes_per_symbol", bytesPerSymbol(row, report));
    out.add("over_best", secondsOf(report.time()) / best);
    for (PhaseReport phase : report.phases()) {
      if (phase.phase().equals("sort")) {
        out.add("sort_seconds", secondsOf(phase.time()));
      }
    }
    if (row.turn().rounds() > 0) {
      out.add("rounds", row.turn().rounds());
    }
  }
}
