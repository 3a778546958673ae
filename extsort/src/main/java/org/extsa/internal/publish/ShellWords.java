package org.extsa.internal.publish;

import java.nio.file.Path;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Words for commands that a message suggests, safe to paste into a POSIX shell. */
public final class ShellWords {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+:,./-]+");

  private ShellWords() {}

  public static String words(Collection<Path> files) {
    return files.stream().map(ShellWords::word).collect(Collectors.joining(" "));
  }

  public static String word(Path file) {
    String name = file.toString().startsWith("-") ? "./" + file : file.toString();
    return PLAIN.matcher(name).matches() ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
