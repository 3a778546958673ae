package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.induce.Sorted;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.FileInfo;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.Scratch;
import org.extsa.internal.job.Checkpoint;
import org.extsa.internal.job.Job;
import org.extsa.internal.job.Journal;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.run.OutputRules;
import org.extsa.internal.run.Run;
import org.extsa.internal.sort.ArrayWriter;
import org.extsa.internal.sort.ExternalSort;
import org.extsa.internal.text.Blocks;
import org.extsa.internal.text.InputFile;

/** The sorting of one text in one process, from a checkpoint if there is one of use. */
final class Attempt implements Checkpoint.Owner {
  /** The part of a build's progress that goes to writing the array. */
  private static final double OUTPUT_SHARE = 0.15;

  private final Run run;
  private final Blueprint blueprint;
  private final Scratch scratch;
  private final InputFile input;
  private Checkpoint last = Checkpoint.NONE;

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
    return blueprint.width() + " " + blueprint.symbols() + " " + blueprint.plan().describe();
  }

  @Override
  public long textBytes() {
    return blueprint.text().size();
  }

  @Override
  public int textChecksum() throws IOException {
    return input.checksum(run.monitor());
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
    try (Scratch inRam = scratch.inRam(plan.saving().ramBytes(), plan.frameBytes());
        Journal journal = new Journal(scratch, run.monitor(), plan.saving(), this, last)) {
      Job job =
          new Job(plan, plan.saving().ramBytes() > 0 ? inRam : scratch, run.monitor(), journal);
      Sorted sorted = ExternalSort.sort(job, input, share * (1 - OUTPUT_SHARE));
      try (OpenFile output = run.storage().write(array)) {
        run.storage().syncFolder(OutputRules.parentOf(array));
        int checksum =
            new ArrayWriter(job, input.blocks(), sorted, output, blueprint.width())
                .write(share * OUTPUT_SHARE);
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

  /** Describes the array, once it is certain that the text has stayed as it was. */
  Manifest manifest(Digest array) throws IOException {
    FileInfo now = input.requireSameContent(run.monitor());
    return new Manifest(
        FileKind.SUFFIX_ARRAY,
        blueprint.length(),
        blueprint.width(),
        blueprint.symbols(),
        new Digest(textBytes(), textChecksum()),
        Manifest.stamp(now),
        array,
        Map.of());
  }
}
