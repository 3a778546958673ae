package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.extsa.Algorithm;
import org.extsa.Options;
import org.extsa.SuffixSorter;
import org.extsa.corpus.TextSearch;

/**
 * Prints the seconds of a call of the library, once it is warm. {@code bin/extsa-jobs} runs this.
 */
public final class LibraryJobs {
  private static final int WARMING_CALLS = 2;

  private LibraryJobs() {}

  /** Takes the call's name, and the folder of the inputs. */
  public static void main(String[] arguments) throws Exception {
    Callable<Object> call = callOf(arguments[0], Path.of(arguments[1]));
    for (int turn = 0; turn < WARMING_CALLS; turn++) {
      call.call();
    }
    long start = System.nanoTime();
    call.call();
    System.out.println((System.nanoTime() - start) / 1e9);
  }

  private static Callable<Object> callOf(String name, Path inputs) throws IOException {
    Path text = inputs.resolve("text");
    byte[] bytes = Files.readAllBytes(text);
    int[] numbers = IntStream.range(0, bytes.length).map(at -> bytes[at] & 0xff).toArray();
    List<byte[]> patterns =
        Files.readAllLines(inputs.resolve("patterns")).stream()
            .map(HexFormat.of()::parseHex)
            .toList();
    SuffixSorter sorter = new SuffixSorter(Options.defaults());
    TextSearch search = TextSearch.open(text, Options.defaults());
    return switch (name) {
      case "sort(Path)" -> () -> sorter.sort(text, Path.of("out"));
      case "sort(byte[])" -> () -> sorter.sort(bytes);
      case "sort(int[])" -> () -> sorter.sort(numbers);
      case "SA_IS.sort(byte[])" -> () -> Algorithm.SA_IS.sort(bytes);
      case "countEach(List)" -> () -> search.countEach(patterns);
      case "count(byte[])" ->
          () -> {
            long sum = 0;
            for (byte[] pattern : patterns) {
              sum += search.count(pattern);
            }
            return sum;
          };
      default -> throw new IllegalArgumentException("no call is named " + name);
    };
  }
}
