package org.extsa.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.Progress;
import org.extsa.ProgressListener;
import org.extsa.Report;
import org.extsa.SymbolType;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.fixtures.Texts;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.plan.MemoryPlan;

/** A text in a file system in RAM, and builds of it. */
public final class BuildInRam {
  public static final Path FOLDER = Path.of("/data");
  public static final Path TMP = Path.of("/scratch");
  public static final Path OTHER_TMP = Path.of("/more");
  public static final Path TEXT = FOLDER.resolve("text");
  public static final Path ARRAY = FOLDER.resolve("text.sa");
  public static final Path MANIFEST = FOLDER.resolve("text.sa.json");

  public final MemoryStorage disk = new MemoryStorage(FOLDER, TMP, OTHER_TMP);
  public final Map<OutputKind, Path> outputs =
      new EnumMap<>(Map.of(OutputKind.SUFFIX_ARRAY, ARRAY));
  public final List<String> notices = new ArrayList<>();
  public final Options.Builder options = Options.builder().width(2).keepCheckpoints(true);

  public boolean generalized;

  public BuildInRam(long[] text, SymbolType symbols) throws IOException {
    disk.put(TEXT, Texts.encode(text, symbols.bytes()));
    options
        .symbols(symbols)
        .listener(
            new ProgressListener() {
              @Override
              public void onProgress(Progress progress) {}

              @Override
              public void onNotice(String message) {
                notices.add(message);
              }
            });
  }

  public Report build(MemoryPlan plan) throws IOException {
    return build(plan, disk);
  }

  public Report build(MemoryPlan plan, Storage storage) throws IOException {
    return build((given, name, n, type) -> plan, storage);
  }

  public Report build(BuildSpec.Planning planning, Storage storage) throws IOException {
    return Operation.report(
        options.build(),
        storage,
        operation -> new Build(operation, outputs, planning, generalized).from(TEXT));
  }

  public long[] array() throws IOException {
    return Texts.decode(disk.get(ARRAY), Manifests.require(disk, ARRAY).width());
  }

  /** Asserts that the manifest describes the array beside it. */
  public void assertPaired() throws IOException {
    byte[] array = disk.get(ARRAY);
    assertThat(Manifests.require(disk, ARRAY).data())
        .isEqualTo(new Digest(array.length, Checksums.of(array, 0, array.length)));
  }

  /** Asserts the right array, the right manifest, and nothing else left. */
  public void assertBuilt(long[] expected) throws IOException {
    assertThat(array()).isEqualTo(expected);
    assertPaired();
    byte[] text = disk.get(TEXT);
    assertThat(Manifests.require(disk, ARRAY).text())
        .isEqualTo(new Digest(text.length, Checksums.of(text, 0, text.length)));
    assertThat(disk.paths()).containsExactlyInAnyOrder(TEXT, ARRAY, MANIFEST);
    assertThat(disk.openHandles()).isZero();
  }

  /** Returns words with a few stretches of one byte among them, which rise and fall. */
  public static long[] wordsAndStretches(int seed, int length) {
    long[] text = Texts.decode(Texts.words(new Random(seed), length), 1);
    for (int i = 1; i < 7; i++) {
      Arrays.fill(text, i * length / 8, i * length / 8 + 3 * i, i % 2 == 0 ? ' ' : '~');
    }
    return text;
  }

  public static long externalLevels(Report report) {
    return count(report, "induce") + count(report, "unfold");
  }

  public static boolean tookOnePass(Report report) {
    return count(report, "unfold") > 0;
  }

  private static long count(Report report, String name) {
    return report.phases().stream().filter(phase -> phase.phase().equals(name)).count();
  }
}
