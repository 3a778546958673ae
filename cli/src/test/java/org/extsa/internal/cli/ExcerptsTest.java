package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.extsa.SymbolType;
import org.junit.jupiter.api.Test;

class ExcerptsTest {
  @Test
  void keepsTheMostWholeCharactersThatFit() {
    String text = "aé€😀b😀€é";
    byte[] bytes = text.getBytes(UTF_8);
    for (int most = 0; most <= bytes.length; most++) {
      byte[] head = Excerpts.head(bytes, most, SymbolType.U8);
      byte[] tail = Excerpts.tail(bytes, most, SymbolType.U8);
      assertThat(text).startsWith(new String(head, UTF_8)).endsWith(new String(tail, UTF_8));
      assertThat(head.length).isBetween(most - 3, most);
      assertThat(tail.length).isBetween(most - 3, most);
    }
  }

  @Test
  void cutsOtherBytesAnywhere() {
    byte[] latin = "éé©a©©".getBytes(ISO_8859_1);
    for (int most = 0; most <= latin.length; most++) {
      assertThat(Excerpts.head(latin, most, SymbolType.U8)).hasSize(most);
    }
  }
}
