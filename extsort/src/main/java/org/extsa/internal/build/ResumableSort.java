package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.extsa.internal.checkpoint.Checkpoint;
import org.extsa.internal.checkpoint.Journal;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.sais.ExternalSort;
import org.extsa.internal.sais.Steps;
import org.extsa.internal.sais.output.Target;
import org.extsa.internal.sais.output.Written;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.InputFile;
import org.jspecify.annotations.Nullable;

/** The sorting of one text in one process, from a checkpoint if there is one of use. */
final class ResumableSort implements Checkpoint.Owner {

  private final Operation operation;
  private final BuildSpec spec;
  private final Scratch scratch;
  private final InputFile input;
  private Checkpoint last = Checkpoint.NONE;

  /** Where the transform goes too, which {@link BuildSpec#passesSeeBytes} must allow. */
  private final @Nullable Path bwtFile;

  ResumableSort(
      Operation operation, BuildSpec spec, OpenFile text, Scratch scratch, @Nullable Path bwtFile) {
    this.bwtFile = bwtFile;
    this.operation = operation;
    this.spec = spec;
    this.scratch = scratch;
    Blocks blocks = Blocks.even(spec.length(), spec.plan().blockSymbols());
    this.input =
        new InputFile(operation.storage(), text, spec.text(), spec.symbols().bytes(), blocks);
    operation.monitor().setInputBytes(textBytes());
  }

  @Override
  public Checkpoint.Allowance allowance() {
    return spec.allowance();
  }

  @Override
  public String settings() {
    String sizes = spec.plan().describe();
    return spec.width() + " " + spec.symbols() + " " + sizes + (bwtFile == null ? "" : " bwt");
  }

  @Override
  public long textBytes() {
    return spec.text().size();
  }

  @Override
  public int textChecksum() throws IOException {
    return input.checksum(operation.monitor());
  }

  BuildSpec spec() {
    return spec;
  }

  /**
   * Looks for a checkpoint among the files that an earlier process left, and says if one serves.
   */
  boolean recover() throws IOException {
    last = Checkpoint.recover(scratch, StreamCopy::isSpool, this, operation.monitor());
    return resumes();
  }

  private boolean resumes() {
    return !last.steps().isEmpty();
  }

  /** Writes the array durably. Damage in what an earlier process left means starting over. */
  Written sort(Path array) throws IOException {
    InputText.warnIfEncoded(operation, input, spec.name());
    if (resumes()) {
      operation.monitor().notice("resuming from a checkpoint");
      try {
        return sortOnce(array);
      } catch (DamagedFileException e) {
        operation.monitor().notice("starting over: " + e.getMessage());
        operation.monitor().restart();
        scratch.clear(StreamCopy::isSpool);
        last = Checkpoint.NONE;
      }
    }
    return sortOnce(array);
  }

  private Written sortOnce(Path array) throws IOException {
    // Only the pass down sees the byte before each suffix.
    MemoryPlan plan = bwtFile == null ? spec.plan() : spec.plan().withoutUnfolding();
    if (!resumes()) {
      operation.storage().delete(array);
    }
    if (bwtFile != null && !resumes()) {
      operation.storage().delete(bwtFile);
    }
    MemoryPlan.Saving saving = plan.saving();
    Journal.Policy policy =
        new Journal.Policy(saving.enabled(), saving.leastBytes(), saving.concurrent());
    try (Scratch inRam =
            saving.ramBytes() > 0 ? scratch.inRam(saving.ramBytes(), plan.frameBytes()) : null;
        OpenFile output = operation.storage().write(array);
        OpenFile bwt = bwtFile == null ? null : operation.storage().write(bwtFile);
        Journal journal = new Journal(scratch, operation.monitor(), policy, this, last)) {
      operation.storage().syncFolder(OutputRules.parentOf(array));
      if (bwtFile != null) {
        operation.storage().syncFolder(OutputRules.parentOf(bwtFile));
      }
      scratch.readAheadWithin(plan.pool().readAheadBytes());
      SortContext context =
          new SortContext(
              plan,
              inRam != null ? inRam : scratch,
              operation.monitor(),
              new JournalKeeper(journal));
      Steps steps = new ResumableSteps(context, new Target(output, spec.width(), bwt), journal);
      Written written = new ExternalSort(steps, plan.ramSymbols()).sort(input);
      journal.await();
      return written;
    } catch (DamagedFileException e) {
      Checkpoint.discard(scratch);
      throw e;
    } catch (IndexOutOfBoundsException | IllegalStateException e) {
      // A text that changes between two reads of a border breaks the sorter's invariants.
      input.requireUnmodified();
      throw e;
    }
  }

  private record JournalKeeper(Journal journal) implements SortContext.Keeper {
    @Override
    public void grew(ScratchFile file) throws IOException {
      journal.syncEarly(file);
    }

    @Override
    public void discard(ScratchFile file) throws IOException {
      journal.drop(file);
    }

    @Override
    public void awaitFreed() throws IOException {
      journal.await();
    }
  }

  /** Describes the transform that was recorded with an array. */
  static Manifest bwtManifest(Manifest array, Written written) {
    return new Manifest(
        FileKind.BWT,
        array.length(),
        1,
        array.symbols(),
        array.text(),
        array.textStamp(),
        written.bwt(),
        Map.of(Manifest.PRIMARY, written.primary()));
  }

  Manifest manifest(Digest array) throws IOException {
    return InputText.describeArray(input, operation.monitor(), spec.symbols(), spec.width(), array);
  }
}
