package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.extsa.PhaseReport;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.publish.Privacy;
import org.jspecify.annotations.Nullable;

/** The file of {@code --stats}: time, I/O and scratch, in all and by level and phase. */
final class StatsFile {
  private static final String FORMAT = "extsa-stats";

  private final Storage storage;
  private final @Nullable Path path;
  private final List<Path> others;

  /** Refuses a place that the rules for outputs forbid. Without a path, nothing is written. */
  StatsFile(Storage storage, @Nullable Path path, List<Path> others, boolean force)
      throws IOException {
    this.storage = storage;
    this.path = path;
    this.others = others;
    if (path != null) {
      check(path, others, force);
    }
  }

  private void check(Path file, List<Path> others, boolean force) throws IOException {
    Path place = file.toAbsolutePath().normalize();
    for (Path other : others) {
      Path taken = other.toAbsolutePath().normalize();
      if (place.equals(taken) || place.equals(Manifests.pathOf(taken))) {
        throw refusal(file, "is another file of this command");
      }
    }
    try {
      OutputRules.checkFile(storage, file, others);
    } catch (RefusedException e) {
      throw refusal(file, String.valueOf(e.getReason()));
    }
    if (!storage.isWritable(OutputRules.parentOf(file))) {
      throw refusal(file, "its folder cannot be written");
    } else if (!force && storage.exists(file) && !isOurs(file)) {
      throw Causes.in(file, "exists, and extsa did not write it; --force replaces it");
    }
  }

  private static IOException refusal(Path file, String reason) {
    return Causes.in(file, reason + "; give --stats another name");
  }

  /** An empty file counts too, as {@code mktemp} makes them. */
  private boolean isOurs(Path file) throws IOException {
    try (InputStream in = FileInput.open(storage, file)) {
      String head = new String(in.readNBytes(64), UTF_8);
      return head.isEmpty() || head.contains('"' + FORMAT + '"');
    }
  }

  /** Writes the sum of a command's operations. */
  void write(List<Report> reports) throws IOException {
    if (path == null) {
      return;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = new JsonFactory().createGenerator(bytes).useDefaultPrettyPrinter()) {
      out.writeStartObject();
      out.writeStringField("format", FORMAT);
      out.writeNumberField("n", reports.get(0).length());
      out.writeBooleanField("resumed", reports.stream().anyMatch(Report::resumed));
      out.writeBooleanField(
          "one_pass",
          reports.stream()
              .flatMap(report -> report.phases().stream())
              .anyMatch(phase -> phase.phase().equals("unfold")));
      out.writeNumberField("seconds", sum(reports, each -> each.time().toMillis()) / 1e3);
      out.writeNumberField("work_seconds", sum(reports, each -> each.workTime().toMillis()) / 1e3);
      out.writeNumberField("span_seconds", sum(reports, each -> each.spanTime().toMillis()) / 1e3);
      out.writeNumberField("bytes_read", sum(reports, Report::bytesRead));
      out.writeNumberField("bytes_mapped", sum(reports, Report::bytesMapped));
      out.writeNumberField("bytes_written", sum(reports, Report::bytesWritten));
      out.writeNumberField("requests", sum(reports, Report::requests));
      out.writeNumberField(
          "peak_scratch_bytes",
          reports.stream().mapToLong(Report::peakScratchBytes).max().orElse(0));
      out.writeArrayFieldStart("phases");
      for (Report report : reports) {
        for (PhaseReport phase : report.phases()) {
          writePhase(out, phase);
        }
      }
      out.writeEndArray();
      out.writeEndObject();
      out.writeRaw('\n');
    }
    Privacy.of(storage, path, others)
        .replaceAll(path, ProcessHandle.current().pid(), bytes.toByteArray());
  }

  private static long sum(List<Report> reports, ToLongFunction<Report> figure) {
    return reports.stream().mapToLong(figure).sum();
  }

  private static void writePhase(JsonGenerator out, PhaseReport phase) throws IOException {
    out.writeStartObject();
    out.writeNumberField("level", phase.level());
    out.writeStringField("phase", phase.phase());
    out.writeNumberField("seconds", phase.time().toMillis() / 1e3);
    out.writeNumberField("work_seconds", phase.workTime().toMillis() / 1e3);
    out.writeNumberField("span_seconds", phase.spanTime().toMillis() / 1e3);
    out.writeObjectFieldStart("wait_seconds");
    for (Map.Entry<String, Duration> wait : phase.waitTimes().entrySet()) {
      out.writeNumberField(wait.getKey(), wait.getValue().toMillis() / 1e3);
    }
    out.writeEndObject();
    out.writeNumberField("bytes_read", phase.bytesRead());
    out.writeNumberField("bytes_mapped", phase.bytesMapped());
    out.writeNumberField("bytes_written", phase.bytesWritten());
    out.writeNumberField("requests", phase.requests());
    out.writeNumberField("peak_scratch_bytes", phase.peakScratchBytes());
    out.writeEndObject();
  }
}
