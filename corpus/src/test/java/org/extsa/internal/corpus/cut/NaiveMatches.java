package org.extsa.internal.corpus.cut;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Ignore;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.fixtures.NaiveCuts;
import org.extsa.fixtures.Texts;

/**
 * What counts in some documents, by the definitions and with a list of all windows. It knows the
 * few characters that the tests draw.
 */
final class NaiveMatches {
  static final List<String> CHARACTERS =
      List.of("a", "s", "S", "é", "É", "ß", " ", "\n", "\u00a0", ",", "—");

  private static final Comparator<Place> EARLIEST =
      Comparator.comparingInt(Place::document).thenComparingInt(Place::start);

  private final List<String> texts;
  private final Removal removal;
  private final List<long[]> folded;

  /** For each document, a copy of what counts at each start. */
  private final List<TreeMap<Integer, Place>> copies = new ArrayList<>();

  record Place(int document, int start, int end) {}

  /** A covered range, the copy of its first window, and the earliest copy of all its windows. */
  record Covered(Place range, Place copy, Place earliest) {}

  /** The documents from {@code border} on are a test set, if there are any. */
  NaiveMatches(List<String> texts, int border, Removal removal, Keep keep) {
    this.texts = texts;
    this.removal = removal;
    this.folded = texts.stream().map(text -> bytes(fold(text))).toList();
    texts.forEach(text -> copies.add(new TreeMap<>()));
    int window = (int) removal.minLength();
    for (List<Place> all : placesOf(window).values()) {
      for (Place place : all) {
        boolean counts =
            border < texts.size()
                || (all.size() >= removal.minCopies()
                    && (keep == Keep.NONE || !place.equals(all.get(0))));
        all.stream()
            .filter(
                other ->
                    counts
                        && (border < texts.size()
                            ? (other.document() < border) != (place.document() < border)
                            : !other.equals(place)))
            .findFirst()
            .ifPresent(copy -> note(place, copy));
      }
    }
    for (int test = border;
        test < texts.size() && removal.shortDocuments() == ShortDocuments.WHOLE;
        test++) {
      Place whole = new Place(test, 0, folded.get(test).length);
      if (whole.end() > 0 && whole.end() < window) {
        for (Place place : placesOf(whole.end()).get(LongBuffer.wrap(folded.get(test)))) {
          if (place.document() < border) {
            note(place, whole);
            note(whole, place);
          }
        }
      }
    }
  }

  static long[] bytes(String text) {
    return Texts.decode(text.getBytes(UTF_8), 1);
  }

  private String fold(String text) {
    String left =
        removal.ignored().contains(Ignore.CASE)
            ? text.replace("S", "s").replace("É", "é").replace("ß", "ss")
            : text;
    left = removal.ignored().contains(Ignore.SPACE) ? left.replaceAll("[ \n\u00a0]", "") : left;
    left = removal.ignored().contains(Ignore.FORM) ? left.replace('\u00a0', ' ') : left;
    return removal.ignored().contains(Ignore.PUNCTUATION) ? left.replaceAll("[,—]", "") : left;
  }

  private Map<LongBuffer, List<Place>> placesOf(int length) {
    Map<LongBuffer, List<Place>> places = new HashMap<>();
    for (int document = 0; document < texts.size(); document++) {
      for (int start = 0; start + length <= folded.get(document).length; start++) {
        places
            .computeIfAbsent(
                LongBuffer.wrap(folded.get(document), start, length), key -> new ArrayList<>())
            .add(new Place(document, start, start + length));
      }
    }
    return places;
  }

  private void note(Place place, Place copy) {
    copies
        .get(place.document())
        .merge(
            place.start(),
            copy,
            (known, other) ->
                other.end() - other.start() > known.end() - known.start() ? other : known);
  }

  boolean isSearched(int document) {
    return folded.get(document).length
        >= (removal.shortDocuments() == ShortDocuments.WHOLE ? 1 : removal.minLength());
  }

  List<Covered> covered(int document) {
    BitSet bits = new BitSet();
    copies
        .get(document)
        .forEach((start, copy) -> bits.set(start, start + copy.end() - copy.start()));
    List<Covered> all = new ArrayList<>();
    for (int from = bits.nextSetBit(0);
        from >= 0;
        from = bits.nextSetBit(bits.nextClearBit(from))) {
      Place range = unfold(new Place(document, from, bits.nextClearBit(from)));
      if (range.start() < range.end()) {
        all.add(
            new Covered(
                range,
                unfold(copies.get(document).get(from)),
                unfold(
                    Collections.min(
                        copies.get(document).subMap(from, bits.nextClearBit(from)).values(),
                        EARLIEST))));
      }
    }
    return all;
  }

  /** Returns the bytes from the first character that lies wholly in a place to the last. */
  private Place unfold(Place place) {
    String text = texts.get(place.document());
    int start = bytes(text).length;
    int end = 0;
    for (int i = 0, at = 0, foldedAt = 0; i < text.length(); i++) {
      String character = text.substring(i, i + 1);
      int size = bytes(fold(character)).length;
      start = size > 0 && foldedAt >= place.start() ? Math.min(start, at) : start;
      at += bytes(character).length;
      foldedAt += size;
      end = size > 0 && foldedAt <= place.end() ? at : end;
    }
    return new Place(place.document(), start, Math.max(start, end));
  }

  /** Returns the bytes that are cut, after all shaping. */
  BitSet cuts(int document) {
    long[] bytes = bytes(texts.get(document));
    BitSet cut = new BitSet();
    covered(document).forEach(covered -> cut.set(covered.range().start(), covered.range().end()));
    for (int at = 1; removal.borders() == Borders.LINE && at < bytes.length; at++) {
      if (bytes[at] == '\n' && bytes[at - 1] != '\n' && cut.get(at - 1)) {
        cut.set(at);
      }
    }
    IntPredicate space = at -> bytes[at] == ' ' || bytes[at] == '\n';
    NaiveCuts.shrink(
        cut,
        at ->
            at == 0
                || at == bytes.length
                || switch (removal.borders()) {
                  case CHAR -> true;
                  case WORD -> space.test(at - 1) || space.test(at);
                  case LINE -> bytes[at - 1] == '\n';
                });
    NaiveCuts.cutRemainders(cut, bytes.length, removal.minRemainder());
    return cut;
  }
}
