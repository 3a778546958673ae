package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.extsa.Options;
import org.extsa.Progress;
import org.extsa.ProgressListener;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Layout;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.internal.corpus.cut.CutOperation;
import org.extsa.internal.corpus.pack.PackOperation;

/**
 * A Jazzer target for the readers and writers of documents. The property {@code format} picks one.
 * Any failure but an {@link IOException} is a finding, and so is an output that cannot be read
 * again with the documents that the summary counts.
 */
public final class DocumentFuzzer {
  private static final Path FOLDER = Path.of("/data");
  private static final String NAME = System.getProperty("format", "");
  private static final Options OPTIONS =
      Options.builder().memory(4 << 20).threads(1).checkpoints(false).force(true).build();

  private DocumentFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    check(NAME, input);
  }

  /**
   * Takes a format's name, or nothing to have it told by the content. Returns whether it was read.
   */
  static boolean check(String name, byte[] input) throws IOException {
    MemoryStorage storage = new MemoryStorage(FOLDER);
    Path in = FOLDER.resolve("in.bin");
    Path out = FOLDER.resolve("out.bin");
    boolean pair = name.equals("megatron") || name.equals("dedup-tool");
    // Of two files, the first takes as many bytes from the end as the last byte says.
    int split =
        pair && input.length > 0
            ? Math.max(0, input.length - 1 - (input[input.length - 1] & 0xff))
            : 0;
    storage.put(
        in, pair ? Arrays.copyOfRange(input, split, Math.max(split, input.length - 1)) : input);
    if (pair) {
      storage.put(
          FOLDER.resolve(name.equals("megatron") ? "in.idx" : "in.bin.size"),
          Arrays.copyOf(input, split));
    }
    Options options =
        name.matches("megatron|npy|tokens")
            ? OPTIONS.toBuilder().symbols(SymbolType.U16).build()
            : OPTIONS;
    if (name.matches("jsonl?|parquet|arrow")) {
      packTokenLists(storage, documents(name, in));
    }
    List<String> notices = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(Progress progress) {}

          @Override
          public void onNotice(String notice) {
            notices.add(notice);
          }
        };
    Summary first;
    try {
      first =
          CutOperation.dedup(
              storage,
              options.toBuilder().listener(listener).build(),
              documents(name, in),
              Keep.FIRST,
              Removal.ofWindows(6).toFile(out));
    } catch (IOException refused) {
      return false;
    }
    boolean ambiguous = notices.stream().anyMatch(notice -> notice.contains("with quoting off"));
    if (!name.isEmpty() && first.documentsOut() > 0 && !ambiguous) {
      Summary again =
          PackOperation.pack(
              storage,
              options,
              documents(name, out),
              FOLDER.resolve("packed"),
              Layout.EXTSA,
              false);
      if (again.documentsIn() != first.documentsOut() || again.bytesIn() != first.bytesOut()) {
        throw new AssertionError(first + " is read back as " + again);
      }
    }
    return true;
  }

  private static void packTokenLists(MemoryStorage storage, Documents documents) {
    try {
      PackOperation.pack(
          storage,
          OPTIONS,
          documents.withFields(List.of("ids")),
          FOLDER.resolve("ids"),
          Layout.EXTSA,
          false);
    } catch (IOException noLists) {
      // Its strings may still be read.
    }
  }

  private static Documents documents(String name, Path file) {
    Documents documents =
        name.matches("npy|tokens") ? Documents.in(file).withSeparator(50256) : Documents.in(file);
    return name.isEmpty()
        ? documents
        : documents.withFormat(
            DocumentFormat.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')));
  }
}
