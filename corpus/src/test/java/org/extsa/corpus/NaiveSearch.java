package org.extsa.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Each query by its definition, on documents that lie end to end with a separator after each. */
record NaiveSearch(List<long[]> documents) {
  List<TextSearch.Hit> hits(long[] pattern, boolean reverse) {
    List<TextSearch.Hit> hits = new ArrayList<>();
    long start = 0;
    for (int number = 0; number < documents.size(); number++) {
      long[] document = documents.get(number);
      for (int at = 0; at + pattern.length <= document.length; at++) {
        if (Arrays.equals(document, at, at + pattern.length, pattern, 0, pattern.length)) {
          hits.add(new TextSearch.Hit(start + at, number, start, start + document.length, reverse));
        }
      }
      start += document.length + 1;
    }
    return hits;
  }

  private int count(long[] query, int start, int end) {
    return start < 0 || end > query.length
        ? 0
        : hits(Arrays.copyOfRange(query, start, end), false).size();
  }

  /** Returns the symbol at an offset from a hit, or null outside its document. */
  private Long symbolAt(TextSearch.Hit hit, int offset) {
    long[] document = documents.get((int) hit.document());
    long at = hit.offset() + offset;
    return at >= 0 && at < document.length ? document[(int) at] : null;
  }

  List<TextSearch.Follower> next(long[] pattern) {
    Map<Long, Long> counts = new TreeMap<>();
    hits(pattern, false).stream()
        .map(hit -> symbolAt(hit, pattern.length))
        .filter(Objects::nonNull)
        .forEach(symbol -> counts.merge(symbol, 1L, Long::sum));
    return counts.entrySet().stream()
        .map(entry -> new TextSearch.Follower(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingLong(follower -> -follower.count()))
        .toList();
  }

  long[] longestSuffix(long[] pattern) {
    int start = 0;
    while (start < pattern.length && count(pattern, start, pattern.length) == 0) {
      start++;
    }
    return Arrays.copyOfRange(pattern, start, pattern.length);
  }

  /** Returns the hits of bases and of their reverse complement, unless that is the same. */
  List<TextSearch.Hit> hitsOnBothStrands(long[] pattern) {
    long[] reverse = new long[pattern.length];
    Arrays.setAll(
        reverse, at -> "TGCAN".charAt("ACGTN".indexOf((int) pattern[pattern.length - 1 - at])));
    List<TextSearch.Hit> hits = new ArrayList<>(hits(pattern, false));
    if (!Arrays.equals(pattern, reverse)) {
      hits.addAll(hits(reverse, true));
    }
    hits.sort(Comparator.comparingLong(TextSearch.Hit::position));
    return hits;
  }

  private List<TextSearch.Hit> places(long[] query, int start, int end, boolean bothStrands) {
    if (start < 0 || end > query.length) {
      return List.of();
    }
    long[] span = Arrays.copyOfRange(query, start, end);
    return bothStrands ? hitsOnBothStrands(span) : hits(span, false);
  }

  List<TextSearch.Match> matches(long[] query, int minLength, boolean bothStrands) {
    List<TextSearch.Match> matches = new ArrayList<>();
    for (int start = 0; start < query.length; start++) {
      int end = start;
      while (!places(query, start, end + 1, bothStrands).isEmpty()) {
        end++;
      }
      if (end - start >= minLength && places(query, start - 1, end, bothStrands).isEmpty()) {
        matches.add(
            new TextSearch.Match(start, end, places(query, start, end, bothStrands).size()));
      }
    }
    return matches;
  }

  /** Asserts that a search gives each match and then its hits, for a drawn length and limit. */
  void checkPlaces(TextSearch search, long[] query, boolean bothStrands, Random random)
      throws IOException {
    int minLength = 1 + random.nextInt(8);
    int limit = random.nextInt(6);
    List<Object> expected = new ArrayList<>();
    for (TextSearch.Match match : matches(query, minLength, bothStrands)) {
      expected.add(match);
      places(query, match.start(), match.end(), bothStrands).stream()
          .limit(limit)
          .forEach(expected::add);
    }
    List<Object> found = new ArrayList<>();
    (bothStrands ? search.onBothStrands() : search)
        .locateMatches(
            search.text().symbols().encode(query), minLength, limit, found::add, found::add);
    assertThat(found).as("for %s", Arrays.toString(query)).isEqualTo(expected);
  }

  /**
   * Returns length, count and first positions of each substring that would lose a hit on either
   * side.
   */
  List<String> repeats() {
    Set<long[]> found =
        new TreeSet<>(
            Comparator.<long[]>comparingInt(piece -> -piece.length).thenComparing(Arrays::compare));
    for (long[] document : documents) {
      for (int start = 0; start < document.length; start++) {
        for (int end = start + 1;
            end <= document.length && count(document, start, end) > 1;
            end++) {
          found.add(Arrays.copyOfRange(document, start, end));
        }
      }
    }
    List<String> repeats = new ArrayList<>();
    for (long[] piece : found) {
      List<TextSearch.Hit> hits = hits(piece, false);
      if (varies(hits, -1) && varies(hits, piece.length)) {
        repeats.add(
            piece.length
                + " "
                + hits.size()
                + " "
                + hits.stream().limit(10).map(TextSearch.Hit::position).toList());
      }
    }
    return repeats;
  }

  private boolean varies(List<TextSearch.Hit> hits, int offset) {
    Long first = symbolAt(hits.get(0), offset);
    return first == null || hits.stream().anyMatch(hit -> !first.equals(symbolAt(hit, offset)));
  }
}
