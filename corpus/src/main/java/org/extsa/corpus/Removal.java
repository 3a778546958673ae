package org.extsa.corpus;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@link Deduplicator} cuts, and where it writes. Immutable. By default it only reports. */
public final class Removal {
  private final long minLength;
  private final @Nullable Path output;
  private final boolean mirrors;
  private final @Nullable Path ranges;

  private Removal(long minLength, @Nullable Path output, boolean mirrors, @Nullable Path ranges) {
    this.minLength = minLength;
    this.output = output;
    this.mirrors = mirrors;
    this.ranges = ranges;
  }

  /** Returns a removal by windows of so many symbols: bytes of UTF-8, or tokens. */
  public static Removal ofWindows(long minLength) {
    if (minLength < 1) {
      throw new IllegalArgumentException("minLength must be positive, but is " + minLength);
    }
    return new Removal(minLength, null, false, null);
  }

  /** Writes what is left to one file, compressed as its extension says. */
  public Removal toFile(Path file) {
    return new Removal(minLength, requireNonNull(file), false, ranges);
  }

  /** Writes what is left of each input file to a file of its name in a folder. */
  public Removal toFolder(Path folder) {
    return new Removal(minLength, requireNonNull(folder), true, ranges);
  }

  /** Lists the cuts as lines {@code start end}, in the positions of the packed documents. */
  public Removal withRanges(Path file) {
    return new Removal(minLength, output, mirrors, requireNonNull(file));
  }

  /** See {@link #ofWindows}. */
  public long minLength() {
    return minLength;
  }

  /** See {@link #toFile} and {@link #toFolder}. */
  public Optional<Path> output() {
    return Optional.ofNullable(output);
  }

  /** Says whether the output is a folder. */
  public boolean mirrors() {
    return mirrors;
  }

  /** See {@link #withRanges}. */
  public Optional<Path> ranges() {
    return Optional.ofNullable(ranges);
  }
}
