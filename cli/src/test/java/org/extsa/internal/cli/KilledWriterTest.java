package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.internal.build.Build;
import org.extsa.internal.build.BuildSpec;
import org.extsa.internal.corpus.pack.PackOperation;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A kill leaves the files as they are before or after a rename. Each such state is asked. */
class KilledWriterTest {
  /** The array then has over 1 MiB, so that its manifest gets a stamp. */
  private static final int WORDS = 90_000;

  private static final Options OPTIONS = Options.builder().memory(32 << 20).force(true).build();

  @TempDir Path folder;

  private final List<Map<String, byte[]>> states = new ArrayList<>();

  private Storage watching(StoredIndex index) {
    return new ForwardingStorage(DiskStorage.INSTANCE) {
      @Override
      public void move(Path from, Path to) throws IOException {
        states.add(index.files());
        super.move(from, to);
        states.add(index.files());
      }
    };
  }

  private void packAndBuild(StoredIndex index, long seed) throws IOException {
    Storage storage = watching(index);
    Documents documents = Documents.in(index.writeInput(seed, WORDS)).withIdField("id");
    PackOperation.pack(storage, OPTIONS, documents, index.text(), Layout.EXTSA, false);
    for (OutputKind kind : List.of(OutputKind.SUFFIX_ARRAY, OutputKind.FM_INDEX)) {
      Map<OutputKind, Path> output =
          Map.of(kind, Path.of(index.text() + (kind == OutputKind.FM_INDEX ? ".fm" : ".sa")));
      Operation.report(
          OPTIONS,
          storage,
          operation ->
              new Build(operation, output, BuildSpec::fromBudget, false).from(index.text()));
    }
  }

  @Test
  void eachStateGivesTheOldAnswerOrTheNewOneOrAMessage() throws IOException {
    StoredIndex index = new StoredIndex(folder, StoredIndex.Kind.PACKED);
    List<String> commands =
        List.of(
            "count TEXT --hex ff74",
            "locate TEXT --sources --limit 9 it",
            "count TEXT --fm TEXT.fm it",
            "show TEXT 3",
            "pack TEXT -o OUT",
            "isa TEXT -o OUT");
    Map<String, List<String>> right = new HashMap<>();
    for (long seed = 1; seed <= 2; seed++) {
      packAndBuild(index, seed);
      for (String command : commands) {
        right.computeIfAbsent(command, any -> new ArrayList<>()).add(index.ask(command).succeeds());
      }
    }
    assertThat(states).hasSize(2 * 5 * (2 + 3));
    for (Map<String, byte[]> state : states) {
      index.replaceFiles(state);
      for (String command : commands) {
        Outcome outcome = index.ask(command);
        if (outcome.status() == 0) {
          assertThat(right.get(command).contains(outcome.out()))
              .as("%s in %s", command, state.keySet())
              .isTrue();
        } else {
          outcome.fails(1, index.text().toString());
        }
      }
      if (index.ask("verify TEXT").status() == 0) {
        index.ask(commands.get(1)).succeeds();
      }
    }
  }
}
