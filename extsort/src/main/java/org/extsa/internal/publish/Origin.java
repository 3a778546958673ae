package org.extsa.internal.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.extsa.RefusedException;
import org.extsa.internal.operation.IoTask;

/**
 * The content of the inputs, by which documents replace only what can be made again.
 *
 * <p>A {@link StagedFile} or a {@link FolderOutput} notes in its manifest the origin of the first
 * of its inputs. It takes force to replace it by an output that lacks one of those files. The
 * caller makes two calls:
 *
 * <pre>{@code
 * Origin origin = reader.files().origin();
 * // After the outputs are claimed, and before the reading:
 * reader.tellContents((file, content) -> origin.add(file, content.bytes(), content.hash()));
 * // After the reading, and before the sort:
 * origin.requireReplaceable();
 * }</pre>
 *
 * <p>Without the second, the refusal comes when the output is sealed. An output whose manifest has
 * no origin is replaced only by the same bytes, which is not known before then.
 */
public final class Origin {
  private final InputHashes read = new InputHashes();
  private final List<Listener> listeners = new ArrayList<>();
  private final List<IoTask> checks = new ArrayList<>();

  /** Is told each file's name in the inputs, and the hash of its content. */
  interface Listener {
    void note(Path name, long hash) throws IOException;
  }

  Origin() {}

  /** Notes the next file that was read, by the size and a hash of its bytes. */
  public void add(InputFiles.Entry file, long bytes, long hash) throws IOException {
    long content = InputHashes.hash(bytes + " " + hash);
    read.add(content);
    for (Listener listener : listeners) {
      listener.note(file.name(), content);
    }
  }

  /** Refuses, once all is read, an output that would replace what other inputs gave. */
  public void requireReplaceable() throws IOException {
    for (IoTask check : checks) {
      check.run();
    }
  }

  List<Long> hashes() {
    return read.values();
  }

  void tell(Listener listener) {
    listeners.add(listener);
  }

  void checkBy(IoTask check) {
    checks.add(check);
  }

  /** Returns those of an output's hashes that no file has had so far, as the reading goes on. */
  Set<Long> missingOf(List<Long> earlier) {
    Set<Long> missing = new HashSet<>(earlier);
    tell(
        (name, hash) -> {
          missing.remove(hash);
          missing.remove(read.sum());
        });
    return missing;
  }

  static RefusedException madeOfOthers(Path output) {
    return OutputRules.exists(
        output, "holds the documents of other inputs, which this command cannot make again");
  }

  static RefusedException unlikeEarlier(Path output) {
    return OutputRules.exists(
        output, "differs from the new output, and its manifest does not say what it was made of");
  }
}
