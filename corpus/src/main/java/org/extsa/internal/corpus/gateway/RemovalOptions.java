package org.extsa.internal.corpus.gateway;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.extsa.corpus.Action;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Ignore;
import org.extsa.corpus.Keep;
import org.extsa.corpus.MarkLayout;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a removal that every command line has. */
public final class RemovalOptions {
  @Option(
      names = "--min-length",
      required = true,
      paramLabel = "L",
      description = "The shortest passage that counts, in bytes of UTF-8 or in tokens.")
  long minLength;

  @Option(
      names = "--action",
      paramLabel = "ACTION",
      description =
          "cut the passages, drop their records, mark them in a new field, or mask them in FASTA and FASTQ, with N or in proteins X. Default: cut.")
  Action action = Action.CUT;

  @Option(
      names = "--threshold",
      paramLabel = "SHARE",
      description = "Drops only records of which at least this share, from 0 to 1, is covered.")
  double threshold;

  @Option(
      names = "--mark-field",
      paramLabel = "NAME",
      description = "The field that --action mark adds. Default: extsa_ranges.")
  @Nullable String markField;

  @Option(
      names = "--mark-layout",
      paramLabel = "LAYOUT",
      description = "The marks of several documents a record: a map, or a list. Default: map.")
  @Nullable MarkLayout markLayout;

  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "WHAT",
      description =
          "Matches despite case, space, punctuation or form; any of these, between commas.")
  List<Ignore> ignored = new ArrayList<>();

  @Option(
      names = "--borders",
      paramLabel = "UNIT",
      description = "Shrinks each cut to a whole char, word or line at both ends. Default: char.")
  Borders borders = Borders.CHAR;

  @Option(
      names = "--min-remainder",
      paramLabel = "N",
      description = "Also cuts what is left beside a cut, if it has under N bytes or tokens.")
  long minRemainder;

  /** Those that only a dedup has. */
  public static final class OfDedup {
    @Option(
        names = "--keep",
        paramLabel = "WHICH",
        description = "The copy that stays: first or none. Default: first.")
    public @Nullable Keep keep;

    @Option(
        names = "--min-copies",
        paramLabel = "K",
        description = "Counts only passages that occur K times or more. Default: 2.")
    long minCopies = 2;

    public Keep keep() {
      return keep == null ? Keep.FIRST : keep;
    }

    public Removal addTo(Removal removal) {
      require(minCopies >= 2, "--min-copies must be 2 or more");
      return removal.withMinCopies(minCopies);
    }
  }

  /** Those that only an overlap has. */
  public static final class OfOverlap {
    @Option(
        names = "--against-field",
        paramLabel = "NAME",
        description = "May be repeated. Default: as --field.")
    public List<String> fields = new ArrayList<>();

    @Option(
        names = "--short-documents",
        paramLabel = "HOW",
        description =
            "skip the documents of OTHER that are under --min-length, or seek each whole. Default: refuse them.")
    public ShortDocuments shortDocuments = ShortDocuments.REFUSE;
  }

  /** Returns the removal, or throws {@link IllegalArgumentException} with the option at fault. */
  public Removal toRemoval() {
    require(minLength > 0, "--min-length is not a positive number");
    require(minRemainder >= 0, "--min-remainder is not a number from 0 up");
    require(
        threshold == 0 || (action == Action.DROP && threshold > 0 && threshold <= 1),
        "--threshold is a share from 0 to 1, for --action drop");
    require(markField == null || action == Action.MARK, "--mark-field is for --action mark");
    require(markLayout == null || action == Action.MARK, "--mark-layout is for --action mark");
    Removal removal =
        Removal.ofWindows(minLength)
            .withMarkLayout(markLayout == null ? MarkLayout.MAP : markLayout)
            .withAction(action)
            .withThreshold(threshold)
            .withBorders(borders)
            .withMinRemainder(minRemainder)
            .ignoring(Set.copyOf(ignored));
    try {
      return markField == null ? removal : removal.withMarkField(markField);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--mark-field needs a name without control characters", e);
    }
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }
}
