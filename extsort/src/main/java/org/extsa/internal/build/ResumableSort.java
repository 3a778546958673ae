package org.extsa.internal.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.extsa.OutputKind;
import org.extsa.internal.checkpoint.Checkpoint;
import org.extsa.internal.checkpoint.Journal;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Product;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.sais.ExternalSort;
import org.extsa.internal.sais.Steps;
import org.extsa.internal.sais.output.Stager;
import org.extsa.internal.sais.output.Written;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.Terminators;
import org.extsa.internal.transform.Transform;
import org.extsa.internal.transform.TransformReader;
import org.jspecify.annotations.Nullable;

/** The sorting of one text in one process, from a checkpoint if there is one of use. */
final class ResumableSort implements Checkpoint.Owner {
  private static final String SORTED = "sorted";

  private final Operation operation;
  private final BuildSpec spec;
  private final Scratch scratch;
  private final InputFile input;
  private Checkpoint last = Checkpoint.NONE;

  ResumableSort(Operation operation, BuildSpec spec, OpenFile text, Scratch scratch) {
    this.operation = operation;
    this.spec = spec;
    this.scratch = scratch;
    Blocks blocks = Blocks.even(spec.length(), spec.plan().blockSymbols());
    this.input =
        new InputFile(
            operation.storage(),
            text,
            spec.text(),
            spec.symbols().bytes(),
            blocks,
            spec.terminators());
    operation.monitor().setInputBytes(textBytes());
  }

  @Override
  public Checkpoint.Allowance allowance() {
    return spec.allowance();
  }

  @Override
  public String settings() {
    String documents = spec.generalized() == null ? "" : " " + spec.generalized().settings();
    return spec.payload() + " " + spec.symbols() + documents + " " + spec.plan().describe();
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

  /** Writes the files durably. Damage in what an earlier process left means starting over. */
  Map<OutputKind, Product> sort(Map<OutputKind, Path> files) throws IOException {
    if (resumes()) {
      operation.monitor().notice("resuming from a checkpoint");
      try {
        return sortOnce(files);
      } catch (DamagedFileException e) {
        operation.monitor().notice("starting over: " + e.getMessage());
        operation.monitor().restart();
        scratch.clear(StreamCopy::isSpool);
        last = Checkpoint.NONE;
      }
    }
    return sortOnce(files);
  }

  private Map<OutputKind, Product> sortOnce(Map<OutputKind, Path> files) throws IOException {
    MemoryPlan plan = spec.plan();
    Path array = files.get(OutputKind.SUFFIX_ARRAY);
    if (array != null && !resumes()) {
      operation.storage().delete(array);
    }
    MemoryPlan.Saving saving = plan.saving();
    Journal.Policy policy =
        new Journal.Policy(saving.enabled(), saving.leastBytes(), saving.concurrent());
    try (Scratch inRam =
            saving.ramBytes() > 0 ? scratch.inRam(saving.ramBytes(), plan.frameBytes()) : null;
        OpenFile output = array == null ? null : operation.storage().write(array);
        Journal journal = new Journal(scratch, operation.monitor(), policy, this, last)) {
      if (array != null) {
        operation.storage().syncFolder(OutputRules.parentOf(array));
      }
      scratch.readAheadWithin(plan.pool().readAheadBytes());
      SortContext context =
          new SortContext(
              plan,
              spec.payload(),
              inRam != null ? inRam : scratch,
              operation.monitor(),
              new JournalKeeper(journal));
      Written written =
          spec.payload().hasSymbols()
              ? sortUnlessDone(context, output, journal, files.keySet())
              : runSteps(context, output, journal);
      return finish(context, written, files);
    } catch (DamagedFileException e) {
      Checkpoint.discard(scratch);
      throw e;
    } catch (IndexOutOfBoundsException | IllegalStateException e) {
      // A text that changes between two reads of a border breaks the sorter's invariants.
      input.requireUnmodified();
      throw e;
    }
  }

  private Written runSteps(SortContext context, @Nullable OpenFile array, Journal journal)
      throws IOException {
    Steps steps = new ResumableSteps(context, array, journal);
    Written written = new ExternalSort(steps, context.plan().ramSymbols()).sort(input);
    journal.await();
    return written;
  }

  /** Leaves only the transform in scratch, under a checkpoint, since more work follows. */
  private Written sortUnlessDone(
      SortContext context, @Nullable OpenFile array, Journal journal, Set<OutputKind> kinds)
      throws IOException {
    operation.monitor().weigh(TransformFiles.shareOfSorting(kinds));
    Written written = journal.find(SORTED, Written::load);
    if (written != null) {
      operation.monitor().skip(1);
      Stager.check(context, array, written.array().bytes(), written.array());
      return written;
    }
    written = runSteps(context, array, journal);
    List<ScratchFile> kept = Transform.filesOf(written.transform());
    journal.conclude(SORTED, written);
    if (!context.plan().saving().enabled()) {
      context.scratch().clear(file -> StreamCopy.isSpool(file) || kept.contains(file));
    }
    return written;
  }

  private Map<OutputKind, Product> finish(
      SortContext context, Written written, Map<OutputKind, Path> files) throws IOException {
    Map<OutputKind, Product> products = new EnumMap<>(OutputKind.class);
    for (Map.Entry<OutputKind, Path> file : files.entrySet()) {
      OutputKind kind = file.getKey();
      if (kind == OutputKind.SUFFIX_ARRAY) {
        products.put(kind, new Product(spec.payload().width(), written.array(), Map.of()));
      } else {
        Terminators ends = input.terminators();
        long last = ends == null ? input.lastSymbol() : ends.code(input.symbolBytes());
        TransformReader transform =
            new TransformReader(requireNonNull(written.transform()), last, ends != null);
        products.put(
            kind, TransformFiles.write(context, operation, spec, transform, kind, file.getValue()));
      }
    }
    return products;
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

  Map<OutputKind, Manifest> describe(Map<OutputKind, Product> products) throws IOException {
    Map<OutputKind, Manifest> manifests = new EnumMap<>(OutputKind.class);
    for (Map.Entry<OutputKind, Product> product : products.entrySet()) {
      FileKind kind = FileKind.of(product.getKey());
      Manifest plain =
          InputText.describe(input, operation.monitor(), spec.symbols(), kind, product.getValue());
      Generalized collection = spec.generalized();
      manifests.put(
          product.getKey(),
          collection == null ? plain : collection.describe(operation, spec.name(), plain));
    }
    return manifests;
  }
}
