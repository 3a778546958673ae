package org.extsa.internal.cli;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.Algorithm;
import org.extsa.Options;
import org.extsa.SuffixSorter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A sorter as the command line names it: an algorithm, or for null the external sorter. */
record SorterChoice(@Nullable Algorithm algorithm) {
  static final SorterChoice EXTERNAL = new SorterChoice(null);

  static List<SorterChoice> all() {
    return Stream.concat(Stream.of(EXTERNAL), Stream.of(Algorithm.values()).map(SorterChoice::new))
        .toList();
  }

  SuffixSorter with(Options options) {
    return algorithm == null ? new SuffixSorter(options) : new SuffixSorter(options, algorithm);
  }

  @Override
  public String toString() {
    return algorithm == null ? "external" : algorithm.toString();
  }

  /** Reads and lists the names. Case, dashes and underscores do not count. */
  static final class Names implements CommandLine.ITypeConverter<SorterChoice>, Iterable<String> {
    @Override
    public SorterChoice convert(String name) {
      for (SorterChoice sorter : all()) {
        if (bare(sorter.toString()).equalsIgnoreCase(bare(name))) {
          return sorter;
        }
      }
      throw new CommandLine.TypeConversionException(
          "'" + name + "' is none of " + String.join(", ", this));
    }

    private static String bare(String name) {
      return name.replaceAll("[-_]", "");
    }

    @Override
    public Iterator<String> iterator() {
      return all().stream().map(SorterChoice::toString).iterator();
    }
  }
}
