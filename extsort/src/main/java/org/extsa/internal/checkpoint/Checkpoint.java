package org.extsa.internal.checkpoint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.operation.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The durable list of what a build has finished.
 *
 * @param steps the file that holds each step's result
 * @param files all that the rest of the build needs
 * @param records the results recorded so far, which numbers their files
 */
public record Checkpoint(Map<String, ScratchFile> steps, List<ScratchFile> files, long records) {
  public static final Checkpoint NONE = new Checkpoint(Map.of(), List.of(), 0);

  private static final String NAME = "checkpoint";

  /** Changes with the layout of any scratch. Scratch does not outlive a release. */
  private static final int LAYOUT = 9;

  /** The working memory and the threads for which a build was planned. */
  public record Allowance(long memory, int threads) {}

  /** The build that a checkpoint belongs to. */
  public interface Owner {
    Allowance allowance();

    /** Returns everything that decides the content of scratch, but for the text's. */
    String settings();

    long textBytes();

    /** Returns the checksum of the text, which is read if it has not been. */
    int textChecksum() throws IOException;
  }

  public static boolean exists(Scratch scratch) {
    return scratch.has(NAME);
  }

  void write(Scratch scratch, Owner owner) throws IOException {
    ScratchFile draft = scratch.create(NAME + "-draft");
    StateWriter out = new StateWriter(draft);
    out.number(LAYOUT).number(owner.allowance().memory()).number(owner.allowance().threads());
    out.number(owner.textBytes()).string(owner.settings());
    out.number(Integer.toUnsignedLong(owner.textChecksum())).number(records).number(steps.size());
    for (Map.Entry<String, ScratchFile> step : steps.entrySet()) {
      out.string(step.getKey()).file(step.getValue());
    }
    out.number(files.size());
    for (ScratchFile file : files) {
      out.file(file);
    }
    out.finish();
    scratch.rename(draft, NAME);
  }

  /**
   * Returns the checkpoint among the files that an earlier process left, and deletes those that it
   * does not list and that are not spared. If it is of no use, says why and returns {@link #NONE}.
   */
  public static Checkpoint recover(
      Scratch scratch, Predicate<ScratchFile> spared, Owner owner, Monitor monitor)
      throws IOException {
    Checkpoint found = NONE;
    Set<ScratchFile> needed = new HashSet<>();
    if (exists(scratch)) {
      String objection;
      try {
        StateReader in = new StateReader(scratch, scratch.find(NAME));
        objection = objection(in, owner);
        found = objection == null ? read(in) : NONE;
      } catch (DamagedFileException e) {
        objection = "the checkpoint is damaged";
      }
      if (objection == null) {
        needed.addAll(found.files());
        needed.add(scratch.find(NAME));
      } else {
        monitor.notice("starting over: " + objection);
        discard(scratch);
      }
    }
    scratch.clear(spared.or(needed::contains));
    return found;
  }

  /** Withdraws the checkpoint durably, so that no crash pairs it with another build's files. */
  public static void discard(Scratch scratch) throws IOException {
    scratch.find(NAME).delete();
    scratch.syncFolder();
  }

  /** Returns what the checkpoint's build was planned for, or null if that cannot be told. */
  public static @Nullable Allowance allowance(Scratch scratch) throws IOException {
    try {
      return exists(scratch) ? readAllowance(new StateReader(scratch, scratch.find(NAME))) : null;
    } catch (DamagedFileException reportedByRecovery) {
      return null;
    }
  }

  private static @Nullable Allowance readAllowance(StateReader in) throws IOException {
    return in.number() == LAYOUT ? new Allowance(in.number(), (int) in.number()) : null;
  }

  private static @Nullable String objection(StateReader in, Owner owner) throws IOException {
    if (readAllowance(in) == null) {
      return "the checkpoint is from another release";
    } else if (in.number() != owner.textBytes()) {
      return "the text has changed";
    } else if (!in.string().equals(owner.settings())) {
      return "the options have changed";
    }
    return (int) in.number() == owner.textChecksum() ? null : "the text has changed";
  }

  private static Checkpoint read(StateReader in) throws IOException {
    long records = in.number();
    Map<String, ScratchFile> steps = new LinkedHashMap<>();
    for (int i = in.length(); i > 0; i--) {
      steps.put(in.string(), in.file());
    }
    List<ScratchFile> files = new ArrayList<>();
    for (int i = in.length(); i > 0; i--) {
      files.add(in.file());
    }
    return new Checkpoint(steps, files, records);
  }
}
