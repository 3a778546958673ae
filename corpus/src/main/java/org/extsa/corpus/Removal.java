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

  private final Treatment treatment;

  private record Treatment(
      Action action, double threshold, long minCopies, Borders borders, long minRemainder) {}

  private Removal(
      long minLength,
      @Nullable Path output,
      boolean mirrors,
      @Nullable Path ranges,
      Treatment treatment) {
    this.treatment = treatment;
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
    return new Removal(
        minLength, null, false, null, new Treatment(Action.CUT, 0, 2, Borders.CHAR, 0));
  }

  /** Writes what is left to one file, compressed as its extension says. */
  public Removal toFile(Path file) {
    return new Removal(minLength, requireNonNull(file), false, ranges, treatment);
  }

  /** Writes what is left of each input file to a file of its name in a folder. */
  public Removal toFolder(Path folder) {
    return new Removal(minLength, requireNonNull(folder), true, ranges, treatment);
  }

  /** Lists the cuts as lines {@code start end}, in the positions of the packed documents. */
  public Removal withRanges(Path file) {
    return new Removal(minLength, output, mirrors, requireNonNull(file), treatment);
  }

  /** Sets what becomes of the cuts. Default: {@link Action#CUT}. */
  public Removal withAction(Action action) {
    return with(
        new Treatment(requireNonNull(action), threshold(), minCopies(), borders(), minRemainder()));
  }

  /**
   * Makes {@link Action#DROP} spare a record of whose symbols a smaller share than this, from 0 to
   * 1, would be cut. It is an error with another action.
   */
  public Removal withThreshold(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException("the threshold must be from 0 to 1, but is " + share);
    }
    return with(new Treatment(action(), share, minCopies(), borders(), minRemainder()));
  }

  /**
   * Makes a dedup count only the windows that occur so often or more. It is an error in an overlap.
   * Default: 2.
   */
  public Removal withMinCopies(long copies) {
    if (copies < 2) {
      throw new IllegalArgumentException("minCopies must be 2 or more, but is " + copies);
    }
    return with(new Treatment(action(), threshold(), copies, borders(), minRemainder()));
  }

  /**
   * Shrinks each cut. Words and lines are refused in tokens and bases. Default: {@link
   * Borders#CHAR}.
   */
  public Removal withBorders(Borders borders) {
    return with(
        new Treatment(action(), threshold(), minCopies(), requireNonNull(borders), minRemainder()));
  }

  /**
   * Then also cuts what is left between two cuts, or between a cut and either end of its document,
   * if that has fewer symbols than this.
   */
  public Removal withMinRemainder(long symbols) {
    if (symbols < 0) {
      throw new IllegalArgumentException("minRemainder must not be negative, but is " + symbols);
    }
    return with(new Treatment(action(), threshold(), minCopies(), borders(), symbols));
  }

  private Removal with(Treatment other) {
    return new Removal(minLength, output, mirrors, ranges, other);
  }

  /** See {@link #withAction}. */
  public Action action() {
    return treatment.action();
  }

  /** See {@link #withThreshold}. */
  public double threshold() {
    return treatment.threshold();
  }

  /** See {@link #withMinCopies}. */
  public long minCopies() {
    return treatment.minCopies();
  }

  /** See {@link #withBorders}. */
  public Borders borders() {
    return treatment.borders();
  }

  /** See {@link #withMinRemainder}. */
  public long minRemainder() {
    return treatment.minRemainder();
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
