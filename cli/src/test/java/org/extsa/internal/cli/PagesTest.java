package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.extsa.fixtures.Manual;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The form of the README and of the pages under docs. */
class PagesTest {
  private static final int WIDTH = 100;
  private static final Pattern FENCED = Pattern.compile("(?ms)^```.*?^```$");

  /** The file, which is empty for the page itself, and any anchor. */
  private static final Pattern LOCAL_LINK =
      Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  static List<Path> pages() throws IOException {
    return Manual.pages(Manual.ROOT);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void proseIsWrapped(Path page) throws IOException {
    assertThat(withoutFencedBlocks(page).lines())
        .filteredOn(line -> !line.startsWith("|") && !line.startsWith("    "))
        .filteredOn(line -> line.codePointCount(0, line.length()) > WIDTH)
        .as("lines of %s that are over %d columns", page, WIDTH)
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link : LOCAL_LINK.matcher(withoutFencedBlocks(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).as("a link in %s", page).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("a link in %s", page).contains(link.group(2));
      }
    }
  }

  /** Spells each heading as GitHub does. */
  private static List<String> anchors(Path page) throws IOException {
    return withoutFencedBlocks(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static String withoutFencedBlocks(Path page) throws IOException {
    return FENCED.matcher(Files.readString(page)).replaceAll("");
  }
}
