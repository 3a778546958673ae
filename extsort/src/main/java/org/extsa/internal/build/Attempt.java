package org.extsa.internal.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.induce.Sorted;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.Scratch;
import org.extsa.internal.job.Checkpoint;
import org.extsa.internal.job.Job;
import org.extsa.internal.job.Journal;
import org.extsa.internal.pass.BwtRecorder;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.run.OutputRules;
import org.extsa.internal.run.Run;
import org.extsa.internal.sort.ArrayWriter;
import org.extsa.internal.sort.ExternalSort;
import org.extsa.internal.text.Blocks;
import org.extsa.internal.text.InputFile;
import org.jspecify.annotations.Nullable;

/** The sorting of one text in one process, from a checkpoint if there is one of use. */
final class Attempt implements Checkpoint.Owner {
  /** The part of a build's progress that goes to writing the array. */
  private static final double OUTPUT_SHARE = 0.15;

  /** The same for a transform that is recorded on the way. */
  private static final double BWT_SHARE = 0.03;

  private final Run run;
  private final Blueprint blueprint;
  private final Scratch scratch;
  private final InputFile input;
  private Checkpoint last = Checkpoint.NONE;
  private @Nullable Path bwtFile;
  private Digest bwtDigest = Digest.EMPTY;
  private long primary;

  Attempt(Run run, Blueprint blueprint, OpenFile text, Scratch scratch) {
    this.run = run;
    this.blueprint = blueprint;
    this.scratch = scratch;
    Blocks blocks = Blocks.even(blueprint.length(), blueprint.plan().blockSymbols());
    this.input =
        new InputFile(run.storage(), text, blueprint.text(), blueprint.symbols().bytes(), blocks);
    run.monitor().setInputBytes(textBytes());
  }

  @Override
  public String settings() {
    String sizes = blueprint.plan().describe();
    return blueprint.width()
        + " "
        + blueprint.symbols()
        + " "
        + sizes
        + (bwtFile == null ? "" : " bwt");
  }

  @Override
  public long textBytes() {
    return blueprint.text().size();
  }

  @Override
  public int textChecksum() throws IOException {
    return input.checksum(run.monitor());
  }

  /** Also writes the transform, which {@link Blueprint#passesSeeBytes} must allow. */
  void recordBwt(Path file) {
    bwtFile = file;
  }

  /** Looks for a checkpoint among the files that an earlier process left. */
  void recover() throws IOException {
    last = Checkpoint.recover(scratch, Spool::isSpool, this, run.monitor());
    Compression.warnIfCompressed(input, blueprint.name(), run.monitor());
  }

  private boolean resumes() {
    return !last.steps().isEmpty();
  }

  /** Writes the array durably. Damage in what an earlier process left means starting over. */
  Digest sort(Path array, double share) throws IOException {
    if (resumes()) {
      run.monitor().notice("resuming from a checkpoint");
      try {
        return sortOnce(array, share);
      } catch (DamagedFileException e) {
        run.monitor().notice("starting over: " + e.getMessage());
        run.monitor().restart();
        scratch.clear(Spool::isSpool);
        last = Checkpoint.NONE;
      }
    }
    return sortOnce(array, share);
  }

  private Digest sortOnce(Path array, double share) throws IOException {
    MemoryPlan plan = blueprint.plan();
    if (!resumes()) {
      run.storage().delete(array);
    }
    long ramBytes = plan.saving().ramBytes();
    try (Scratch inRam = ramBytes > 0 ? scratch.inRam(ramBytes, plan.frameBytes()) : null;
        Journal journal = new Journal(scratch, run.monitor(), plan.saving(), this, last)) {
      Job job = new Job(plan, inRam != null ? inRam : scratch, run.monitor(), journal);
      BwtRecorder bwt = bwtFile == null ? null : new BwtRecorder(job);
      double sorting = 1 - OUTPUT_SHARE - (bwt == null ? 0 : BWT_SHARE);
      Sorted sorted = ExternalSort.sort(job, input, bwt, share * sorting);
      try (OpenFile output = run.storage().write(array)) {
        run.storage().syncFolder(OutputRules.parentOf(array));
        int checksum =
            new ArrayWriter(job, input.blocks(), sorted, output, blueprint.width())
                .write(share * OUTPUT_SHARE);
        if (bwt != null) {
          writeBwt(bwt, requireNonNull(bwtFile), share * BWT_SHARE);
        }
        journal.await();
        return new Digest(blueprint.length() * blueprint.width(), checksum);
      }
    } catch (DamagedFileException e) {

      Checkpoint.discard(scratch);
      throw e;
    } catch (IndexOutOfBoundsException | IllegalStateException e) {
      // A text that changes between two reads of a border breaks the sorter's invariants.
      input.requireUnmodified();
      throw e;
    }
  }

  private void writeBwt(BwtRecorder bwt, Path file, double share) throws IOException {
    run.storage().delete(file);
    try (OpenFile output = run.storage().write(file)) {
      bwtDigest = bwt.writeTo(output, blueprint.length(), share);
      primary = bwt.primary();
    }
  }

  /** Describes the transform that was recorded with an array. */
  Manifest bwtManifest(Manifest array) {
    return new Manifest(
        FileKind.BWT,
        array.length(),
        1,
        array.symbols(),
        array.text(),
        array.textStamp(),
        bwtDigest,
        Map.of(Manifest.PRIMARY, primary));
  }

  Manifest manifest(Digest array) throws IOException {
    return input.describeArray(run.monitor(), blueprint.symbols(), blueprint.width(), array);
  }
}
