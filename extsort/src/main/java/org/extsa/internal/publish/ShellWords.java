package org.extsa.internal.publish;

import java.nio.file.Path;
import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Words for commands that a message suggests, safe to paste into a POSIX shell. */
public final class ShellWords {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+:,./-]+");

  private static final Pattern BETWEEN_WILDCARDS = Pattern.compile("[^*?\\[\\]]+");

  private ShellWords() {}

  public static String words(Collection<Path> files) {
    return files.stream().map(ShellWords::word).collect(Collectors.joining(" "));
  }

  public static String word(Path file) {
    return word(nameOf(file));
  }

  /** Like {@link #word(Path)}, but the shell is to expand the wildcards in it. */
  public static String glob(Path files) {
    return BETWEEN_WILDCARDS
        .matcher(nameOf(files))
        .replaceAll(part -> Matcher.quoteReplacement(word(part.group())));
  }

  private static String nameOf(Path file) {
    return file.toString().startsWith("-") ? "./" + file : file.toString();
  }

  public static String word(String name) {
    return PLAIN.matcher(name).matches() ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
