package org.extsa.internal.corpus.dedup.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.extsa.corpus.Ignore;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;
import org.junit.jupiter.api.Test;

class FoldingTest {
  private static final int[] DRAWN =
      "ae\u0301\u0323\u00e9\u212b\ufb01\ufdfa\u1100\u1161\u11a8\uac00\u314f\uff76\uff9e\u0e01\u0e33\u09c7\u09be\u4e2d \u00b4"
          .codePoints()
          .toArray();

  private final Folding folding = new Folding(Set.of(Ignore.FORM));

  private static Tape tapeOf(byte[] text, int from, int to) throws IOException {
    return Region.of(text).slice(from, to - from).open(64);
  }

  @Test
  void noCharacterGrowsBeyondTheBoundOrJoinsUnnoticed() throws IOException {
    Folding all = new Folding(Set.of(Ignore.FORM, Ignore.CASE));
    byte[] folded = new byte[64];
    for (int point = 0; point <= Character.MAX_CODE_POINT; point++) {
      if (Character.isDefined(point) && Character.getType(point) != Character.PRIVATE_USE) {
        byte[] text = Character.toString(point).getBytes(UTF_8);
        int first =
            Normalizer.normalize(Character.toString(point), Normalizer.Form.NFKD).codePointAt(0);
        assertThat(!CodePoints.isMark(first) || CodePoints.joins(point)).as("%x", point).isTrue();
        assertThat(all.foldAll(tapeOf(text, 0, text.length), folded, 0))
            .isLessThanOrEqualTo(all.growth() * text.length);
      }
    }
  }

  @Test
  void aTextInAnyTwoPiecesFoldsToItsNormalForm() throws IOException {
    for (int seed = 0; seed < 3000; seed++) {
      Random random = new Random(seed);
      String drawn =
          new String(random.ints(20, 0, DRAWN.length).map(i -> DRAWN[i]).toArray(), 0, 20);
      byte[] text = drawn.getBytes(UTF_8);
      byte[] folded = new byte[folding.growth() * text.length];
      int split = random.nextInt(text.length);
      Tape start = tapeOf(text, 0, split);
      int end = folding.foldStart(start, split, folded, 0);
      end = folding.foldAll(tapeOf(text, (int) start.position(), text.length), folded, end);
      assertThat(new String(folded, 0, end, UTF_8))
          .isEqualTo(Normalizer.normalize(drawn, Normalizer.Form.NFKC));
    }
  }

  @Test
  void noBorderLiesBeforeAMark() throws IOException {
    byte[] text = "ae\u0301\u0323b\n\u0301.".getBytes(UTF_8);
    Characters borders = new CharacterBorders(tapeOf(text, 0, text.length), Characters.NONE);
    List<Long> before = new ArrayList<>();
    List<Long> after = new ArrayList<>();
    for (int position = 0; position < text.length; position++) {
      before.add(borders.atOrBefore(position));
      after.add(borders.atOrAfter(position));
    }
    assertThat(before).containsExactly(0L, 1L, 1L, 1L, 1L, 1L, 6L, 7L, 8L, 8L, 10L);
    assertThat(after).containsExactly(0L, 1L, 6L, 6L, 6L, 6L, 6L, 7L, 8L, 10L, 10L);
  }
}
