package org.extsa.internal.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Layout;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.FaultyStorage;
import org.extsa.fixtures.FaultyStorage.Fault;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.cut.CutOperation;
import org.extsa.internal.corpus.pack.PackOperation;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.Storage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fails each file operation of a small pack, dedup and overlap in turn, and then calls again. */
class FaultInjectionTest {
  private static final Path IN = Path.of("/in");
  private static final Path OUT = Path.of("/out");
  private static final Path RECORDS = IN.resolve("records");
  private static final Path PACKED = IN.resolve("packed");
  private static final Path PIPE = IN.resolve("pipe");
  private static final Path TARGET = OUT.resolve("target");
  private static final Removal REMOVAL = Removal.ofWindows(8);
  private static final Options OPTIONS =
      Options.builder().memory(1 << 20).threads(1).keepCheckpoints(true).build();

  private enum Call {
    PACK,
    PACK_DEDUP_TOOL,
    PACK_INFINI_GRAM,
    DEDUP_TO_FILE,
    DEDUP_TO_FOLDER,
    DEDUP_PACKED,
    OVERLAP_TO_FILE,
    OVERLAP_TO_FOLDER;

    /** Returns all that the call tells its caller. */
    String make(Storage storage, boolean force) throws IOException {
      Options options = OPTIONS.toBuilder().force(force).build();
      List<Coverage> found = new ArrayList<>();
      Removal toFile = REMOVAL.toFile(OUT.resolve("left.gz")).withRanges(OUT.resolve("ranges"));
      Removal toFolder = REMOVAL.toFolder(TARGET);
      Summary summary =
          switch (this) {
            case PACK ->
                PackOperation.pack(
                    storage, options, in(RECORDS, PACKED, PIPE), TARGET, Layout.EXTSA, false);
            case PACK_DEDUP_TOOL ->
                PackOperation.pack(storage, options, in(PACKED), TARGET, Layout.DEDUP_TOOL, false);
            case PACK_INFINI_GRAM ->
                PackOperation.pack(storage, options, in(PIPE), TARGET, Layout.INFINI_GRAM, false);
            case DEDUP_TO_FILE ->
                CutOperation.dedup(
                    storage, options, in(RECORDS.resolve("a.jsonl.gz")), Keep.FIRST, toFile);
            case DEDUP_TO_FOLDER ->
                CutOperation.dedup(storage, options, in(RECORDS), Keep.NONE, toFolder);
            case DEDUP_PACKED ->
                CutOperation.dedup(
                    storage, options, in(PACKED), Keep.FIRST, REMOVAL.toFile(TARGET));
            case OVERLAP_TO_FILE ->
                CutOperation.overlap(storage, options, in(PIPE), in(PACKED), toFile, found::add);
            case OVERLAP_TO_FOLDER ->
                CutOperation.overlap(
                    storage,
                    options,
                    in(RECORDS.resolve("a.jsonl.gz")),
                    in(PIPE),
                    toFolder,
                    found::add);
          };
      return List.of(
              summary.documentsIn(),
              summary.bytesIn(),
              summary.bytesOut(),
              summary.skipped(),
              found)
          .toString();
    }

    /** A failure of the disk must not pass for a bad record, which these would skip. */
    private static Documents in(Path... paths) {
      return Documents.in(paths).skippingBad().keepingCase();
    }
  }

  private static void putInputs(MemoryStorage disk, Random random) throws IOException {
    List<String> words = List.of("GATTACA", "CATCAT", "TAGGAT", "ACGT", "TT");
    Supplier<String> text =
        () -> random.ints(6, 0, words.size()).mapToObj(words::get).collect(Collectors.joining());
    Supplier<String> records =
        () ->
            Stream.generate(text)
                .limit(4)
                .map("{\"text\":\"%s\",\"id\":1}\n"::formatted)
                .collect(Collectors.joining());
    String copied = text.get();
    disk.put(RECORDS.resolve("a.jsonl.gz"), compress(Codec.GZIP, records.get()));
    disk.put(RECORDS.resolve("more/b.fa"), (">b\nGGCCAA" + copied + "\n").getBytes(UTF_8));
    disk.put(RECORDS.resolve("more/c.fa"), (">c\n" + copied + "\n").getBytes(UTF_8));
    disk.putPipe(PIPE, compress(Codec.ZSTD, records.get()));
    disk.delete(PACKED);
    PackOperation.pack(disk, OPTIONS, Call.in(RECORDS), PACKED, Layout.EXTSA, false);
  }

  private static byte[] compress(Codec codec, String content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = codec.encoder(packed)) {
      out.write(content.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  /** The earlier output is of other inputs, so no mix of old and new can pass for either. */
  private static MemoryStorage withEarlierOutput(Call call) throws IOException {
    MemoryStorage disk = new MemoryStorage(IN, OUT, RECORDS, RECORDS.resolve("more"));
    putInputs(disk, new Random(1));
    call.make(disk, false);
    putInputs(disk, new Random(2));
    return disk;
  }

  /** Returns the outputs, without manifests and work folders, and checks that each is described. */
  private static Map<Path, Digest> outputs(MemoryStorage disk) throws IOException {
    Map<Path, Digest> outputs = new TreeMap<>();
    for (Path path : disk.paths()) {
      if (path.startsWith(OUT)
          && !disk.isFolder(path)
          && !path.toString().matches(".*\\.(json|extsa.*)")) {
        byte[] content = disk.get(path);
        Digest digest = new Digest(content.length, Checksums.of(content, 0, content.length));
        Manifest manifest = Manifests.find(disk, path);
        assertThat(manifest == null ? digest : manifest.data()).as("%s", path).isEqualTo(digest);
        outputs.put(path, digest);
      }
    }
    return outputs;
  }

  static Stream<Arguments> faults() {
    return Stream.of(Call.values())
        .flatMap(
            call ->
                Stream.of(
                    Arguments.of(call, Fault.ERROR, false),
                    Arguments.of(call, Fault.DISK_FULL, false),
                    Arguments.of(call, Fault.SHORT_READ, false),
                    Arguments.of(call, Fault.EARLY_END, false),
                    Arguments.of(call, Fault.DEATH, false),
                    Arguments.of(call, Fault.DEATH, true)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void everyFaultEndsInTheRightOutputOrAClearError(Call call, Fault fault, boolean powerCut)
      throws IOException {
    MemoryStorage before = withEarlierOutput(call);
    MemoryStorage after = before.copy();
    String told = call.make(after, true);
    Map<Path, Digest> earlier = outputs(before);
    Map<Path, Digest> right = outputs(after);
    assertThat(right).containsOnlyKeys(earlier.keySet()).isNotEqualTo(earlier);
    int stride = Effort.of(3, 1);
    int faults = fault.ordinal() % stride;
    for (boolean struck = true; struck; faults += stride) {
      String trial = call + ": " + fault + " at " + faults;
      MemoryStorage disk = before.copy();
      FaultyStorage faulty = new FaultyStorage(disk, fault, faults);
      boolean succeeded = false;
      try {
        assertThat(call.make(faulty, true)).as(trial).isEqualTo(told);
        succeeded = true;
      } catch (FileSystemException failure) {
        assertThat(fault).as(trial).isNotEqualTo(Fault.SHORT_READ);
        assertThat(failure.getFile()).as(trial).isNotEmpty();
        assertThat(failure.getReason())
            .as(trial)
            .containsAnyOf(
                "nput/output error",
                "o space left",
                "ends before byte",
                "changed during the build");
        if (fault == Fault.DISK_FULL
            && failure.getFile().endsWith("data" + WorkFolder.OUTPUT_SUFFIX)) {
          assertThat(outputs(disk)).as("%s, before all was written", trial).isEqualTo(earlier);
        }
      }
      struck = faulty.hasStruck();
      assertThat(disk.openHandles()).as(trial).isZero();
      if (powerCut) {
        disk.cutPower(new Random(faults));
      }
      Map<Path, Digest> left = outputs(disk);
      assertThat(left).as(trial).containsOnlyKeys(right.keySet());
      for (Path output : left.keySet()) {
        assertThat(left.get(output))
            .as("%s, %s", trial, output)
            .isIn(right.get(output), (succeeded ? right : earlier).get(output));
      }
      // Once no file of the earlier inputs is left, the rerun needs no force.
      boolean force = left.values().stream().anyMatch(earlier::containsValue);
      assertThatCode(() -> assertThat(call.make(disk, force)).isEqualTo(told))
          .as(trial)
          .doesNotThrowAnyException();
      assertThat(outputs(disk)).as(trial).isEqualTo(right);
      assertThat(disk.paths()).as(trial).isEqualTo(after.paths());
    }
    System.out.println(call + ", " + fault + ": " + faults + " faults");
    assertThat(faults).isGreaterThan(3 + stride);
  }

  /** The formats' libraries wrap what their streams throw. */
  @ParameterizedTest
  @ValueSource(strings = {"pages.parquet", "types.arrow", "zstd.arrow", "table.tsv"})
  void aFailingDiskIsNotTakenForADamagedFile(String name) throws IOException {
    MemoryStorage before = new MemoryStorage(IN, OUT);
    before.put(
        IN.resolve(name),
        name.endsWith("tsv")
            ? "text\tn\nabcdefgh\t1\nabcdefgh\t2\n".getBytes(UTF_8)
            : Files.readAllBytes(Path.of("src/test/resources/layouts", name)));
    Options options = OPTIONS.toBuilder().memory(4 << 20).build();
    int failures = 0;
    boolean struck = true;
    for (int at = 0; struck; at += 1 + at / 100) {
      MemoryStorage disk = before.copy();
      FaultyStorage faulty = new FaultyStorage(disk, Fault.ERROR, at);
      try {
        assertThat(
                CutOperation.dedup(
                        faulty,
                        options,
                        Call.in(IN.resolve(name)),
                        Keep.FIRST,
                        REMOVAL.toFile(TARGET))
                    .skipped())
            .isZero();
      } catch (FileSystemException failure) {
        assertThat(failure.getReason()).as("at " + at).contains("nput/output error");
        failures++;
      }
      assertThat(disk.openHandles()).isZero();
      struck = faulty.hasStruck();
    }
    assertThat(failures).isGreaterThan(50);
  }
}
