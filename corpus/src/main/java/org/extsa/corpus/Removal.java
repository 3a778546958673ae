package org.extsa.corpus;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What {@link Deduplicator} cuts, and where it writes. Immutable. By default it only reports. */
public final class Removal {
  private final Settings settings;

  private static final class Settings extends Draft {
    long minLength;
    @Nullable Path output;
    boolean mirrors;
    @Nullable Path ranges;
    @Nullable Path matches;
    Action action = Action.CUT;
    double threshold;
    String markField = "extsa_ranges";
    MarkLayout markLayout = MarkLayout.MAP;
    long minCopies = 2;
    long maxCopies = Long.MAX_VALUE;
    Borders borders = Borders.CHAR;
    long minRemainder;
    Set<Ignore> ignored = Set.of();
    ShortDocuments shortDocuments = ShortDocuments.REFUSE;
  }

  private Removal(Settings settings) {
    this.settings = settings;
  }

  private Removal with(Consumer<Settings> change) {
    return new Removal(Draft.changed(settings, change));
  }

  /**
   * Returns a removal by windows of so many symbols: bytes of UTF-8, or tokens.
   *
   * @throws IllegalArgumentException unless the length is positive
   */
  public static Removal ofWindows(long minLength) {
    if (minLength < 1) {
      throw new IllegalArgumentException("minLength must be positive, but is " + minLength);
    }
    return new Removal(new Settings()).with(next -> next.minLength = minLength);
  }

  /** Writes what is left to one file, compressed as its extension says. */
  public Removal toFile(Path file) {
    return to(file, false);
  }

  /** Writes what is left of each input file to a file of its name in a folder. */
  public Removal toFolder(Path folder) {
    return to(folder, true);
  }

  private Removal to(Path output, boolean mirrors) {
    return with(
        next -> {
          next.output = requireNonNull(output);
          next.mirrors = mirrors;
        });
  }

  /** Lists the cuts as lines {@code start end}, in the positions of the packed documents. */
  public Removal withRanges(Path file) {
    return with(next -> next.ranges = requireNonNull(file));
  }

  /** Lists, as JSON Lines, each covered range and a copy of its first window. */
  public Removal withMatches(Path file) {
    return with(next -> next.matches = requireNonNull(file));
  }

  /** Sets what becomes of the cuts. Default: {@link Action#CUT}. */
  public Removal withAction(Action action) {
    return with(next -> next.action = requireNonNull(action));
  }

  /**
   * Makes {@link Action#DROP} spare a record of whose symbols a smaller share than this, from 0 to
   * 1, would be cut. It is an error with another action.
   *
   * @throws IllegalArgumentException if the share is outside 0 to 1
   */
  public Removal withThreshold(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException("the threshold must be from 0 to 1, but is " + share);
    }
    return with(next -> next.threshold = share);
  }

  /**
   * Names the field or column that {@link Action#MARK} adds, which no input may have. Default:
   * {@code extsa_ranges}.
   *
   * @throws IllegalArgumentException if the name is empty or has a control character
   */
  public Removal withMarkField(String name) {
    if (name.isEmpty() || name.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException(
          "the field of the marks needs a name without control characters");
    }
    return with(next -> next.markField = name);
  }

  /** Sets the layout of marks by path. Default: {@link MarkLayout#MAP}. */
  public Removal withMarkLayout(MarkLayout layout) {
    return with(next -> next.markLayout = requireNonNull(layout));
  }

  /**
   * Makes a dedup count only the windows that occur so often or more. It is an error in an overlap.
   * Default: 2.
   *
   * @throws IllegalArgumentException if the copies are fewer than 2
   */
  public Removal withMinCopies(long copies) {
    if (copies < 2) {
      throw new IllegalArgumentException("minCopies must be 2 or more, but is " + copies);
    }
    return with(next -> next.minCopies = copies);
  }

  /**
   * Makes an overlap pass over each window, or short document, that more records than this hold;
   * see {@link Coverage#passedOver}. It is an error in a dedup, and on Spark. Default: no limit.
   *
   * @throws IllegalArgumentException unless the number is positive
   */
  public Removal withMaxCopies(long records) {
    if (records < 1) {
      throw new IllegalArgumentException("maxCopies must be positive, but is " + records);
    }
    return with(next -> next.maxCopies = records);
  }

  /**
   * Shrinks each cut. Words and lines are refused in tokens and bases. Default: {@link
   * Borders#CHAR}.
   */
  public Removal withBorders(Borders borders) {
    return with(next -> next.borders = requireNonNull(borders));
  }

  /**
   * Then also cuts what is left between two cuts, or between a cut and either end of its document,
   * if that has fewer symbols than this.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public Removal withMinRemainder(long symbols) {
    if (symbols < 0) {
      throw new IllegalArgumentException("minRemainder must not be negative, but is " + symbols);
    }
    return with(next -> next.minRemainder = symbols);
  }

  /**
   * Matches on the text without these differences. A window then counts the bytes that are left,
   * and a cut reaches from its first matched character to its last. It is refused in tokens.
   */
  public Removal ignoring(Set<Ignore> differences) {
    return with(next -> next.ignored = Set.copyOf(differences));
  }

  /**
   * Sets what an overlap does with short documents. {@link ShortDocuments#WHOLE} is an error in a
   * dedup. Default: {@link ShortDocuments#REFUSE}.
   */
  public Removal withShortDocuments(ShortDocuments treatment) {
    return with(next -> next.shortDocuments = requireNonNull(treatment));
  }

  /** See {@link #ofWindows}. */
  public long minLength() {
    return settings.minLength;
  }

  /** See {@link #withAction}. */
  public Action action() {
    return settings.action;
  }

  /** See {@link #withThreshold}. */
  public double threshold() {
    return settings.threshold;
  }

  /** See {@link #withMarkField}. */
  public String markField() {
    return settings.markField;
  }

  /** See {@link #withMarkLayout}. */
  public MarkLayout markLayout() {
    return settings.markLayout;
  }

  /** See {@link #withMinCopies}. */
  public long minCopies() {
    return settings.minCopies;
  }

  /** See {@link #withMaxCopies}. */
  public long maxCopies() {
    return settings.maxCopies;
  }

  /** See {@link #withBorders}. */
  public Borders borders() {
    return settings.borders;
  }

  /** See {@link #withMinRemainder}. */
  public long minRemainder() {
    return settings.minRemainder;
  }

  /** See {@link #ignoring}. */
  public Set<Ignore> ignored() {
    return settings.ignored;
  }

  /** See {@link #withShortDocuments}. */
  public ShortDocuments shortDocuments() {
    return settings.shortDocuments;
  }

  /** See {@link #toFile} and {@link #toFolder}. */
  public Optional<Path> output() {
    return Optional.ofNullable(settings.output);
  }

  /** Says whether the output is a folder. */
  public boolean mirrors() {
    return settings.mirrors;
  }

  /** See {@link #withRanges}. */
  public Optional<Path> ranges() {
    return Optional.ofNullable(settings.ranges);
  }

  /** See {@link #withMatches}. */
  public Optional<Path> matches() {
    return Optional.ofNullable(settings.matches);
  }
}
