package org.extsa.internal.publish;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** Words for commands that a message suggests, safe to paste into a POSIX shell. */
public final class ShellWords {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+:,./-]+");

  private ShellWords() {}

  public static String word(Path file) {
    String name = file.toString().startsWith("-") ? "./" + file : file.toString();
    return PLAIN.matcher(name).matches() ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
