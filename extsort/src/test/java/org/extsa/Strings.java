package org.extsa;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.ManifestJson;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.Storage;

/** A collection of strings, and by their definitions its generalized files. */
public record Strings(List<long[]> documents, SymbolType symbols) {
  /** Cuts a text of hard shapes into strings, among them empty and equal ones. */
  public static Strings draw(Random random, int length, SymbolType symbols) {
    long[] text = Texts.mixed(random, length, symbols.bytes());
    int longest = 1 + random.nextInt(1 << random.nextInt(12));
    int copies = random.nextInt(4);
    List<long[]> documents = new ArrayList<>();
    for (int at = 0; at < length; ) {
      long[] next =
          documents.isEmpty() || random.nextInt(4) >= copies
              ? Arrays.copyOfRange(text, at, Math.min(length, at + random.nextInt(longest + 1)))
              : documents.get(random.nextInt(documents.size()));
      documents.add(next);
      at += next.length + 1;
      for (int empty = random.nextInt(30) == 0 ? random.nextInt(40) : 0; empty > 0; empty--, at++) {
        documents.add(new long[0]);
      }
    }
    return new Strings(documents, symbols);
  }

  /** Cuts a text at each 0, and ends the last string after it. */
  public static Strings split(long[] text, SymbolType symbols) {
    List<long[]> documents = new ArrayList<>();
    for (int from = 0, to = 0; to <= text.length; to++) {
      if (to == text.length || text[to] == 0) {
        documents.add(Arrays.copyOfRange(text, from, to));
        from = to + 1;
      }
    }
    return new Strings(documents, symbols);
  }

  public long separator() {
    return (1L << Byte.SIZE * symbols.bytes()) - 1;
  }

  /** Returns the text with a negative number for each terminator. */
  public long[] terminated() {
    return IntStream.range(0, documents.size())
        .boxed()
        .flatMapToLong(
            k ->
                LongStream.concat(
                    Arrays.stream(documents.get(k)), LongStream.of(k - documents.size())))
        .toArray();
  }

  public long[] packed() {
    return Arrays.stream(terminated()).map(symbol -> symbol < 0 ? separator() : symbol).toArray();
  }

  public long[] order() {
    return Naive.suffixArray(terminated());
  }

  public long[] bwt(long terminator) {
    long[] text = terminated();
    return Arrays.stream(order())
        .map(at -> at == 0 || text[(int) at - 1] < 0 ? terminator : text[(int) at - 1])
        .toArray();
  }

  public long[] documentsOf(long[] positions) {
    long[] starts = starts();
    return Arrays.stream(positions)
        .map(at -> Arrays.binarySearch(starts, at))
        .map(found -> found < 0 ? ~found - 1 : found)
        .toArray();
  }

  public boolean holds(long symbol) {
    return documents.stream().flatMapToLong(Arrays::stream).anyMatch(any -> any == symbol);
  }

  /** Returns a symbol that no document holds, or -1. */
  public long spare(Random random) {
    long first =
        random.nextBoolean() ? 0 : random.nextBoolean() ? separator() : random.nextInt(256);
    return LongStream.range(first, first + 256)
        .map(symbol -> symbol & separator())
        .filter(symbol -> !holds(symbol))
        .findFirst()
        .orElse(-1);
  }

  private long[] starts() {
    long[] starts = new long[documents.size() + 1];
    for (int k = 0; k < documents.size(); k++) {
      starts[k + 1] = starts[k] + documents.get(k).length + 1;
    }
    return starts;
  }

  private static void describe(Storage storage, Path file, Manifest manifest) throws IOException {
    storage.replaceAll(Manifests.pathOf(file), 0, ManifestJson.write(manifest));
  }

  /** Writes the packed text, its table and their manifests. */
  public void pack(Storage storage, Path text) throws IOException {
    byte[] content = symbols.encode(packed());
    byte[] starts = Texts.encode(starts(), Long.BYTES);
    Path table = PackedText.tableOf(text);
    Manifest corpus = Manifest.ofPlain(FileKind.CORPUS, symbols, digestOf(content));
    storage.replaceAll(text, 0, content);
    storage.replaceAll(table, 0, starts);
    describe(storage, text, corpus);
    describe(
        storage,
        table,
        new Manifest(
            FileKind.DOCUMENT_TABLE,
            corpus.length(),
            Long.BYTES,
            symbols,
            corpus.text(),
            "",
            digestOf(starts),
            Map.of(),
            ""));
    storage.syncFolder(text.getParent());
  }

  public static Digest digestOf(byte[] bytes) {
    return new Digest(bytes.length, Checksums.of(bytes, 0, bytes.length));
  }

  @Override
  public String toString() {
    return symbols + " " + Arrays.deepToString(documents.toArray());
  }
}
