package org.extsa.internal.corpus.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.extsa.internal.corpus.records.RecordId;

/**
 * What a header says of a read's pair.
 *
 * @param stem the name without the number of its end
 * @param end 1 or 2, or 0 if the header does not say
 */
public record SequenceName(String stem, int end) {
  /** Knows {@code name/1}, SRA's {@code run.7.1} and Illumina's {@code name 1:N:0}. */
  public static SequenceName in(byte[] header) {
    String line = new String(header, ISO_8859_1);
    String name = new String(RecordId.nameIn(header), ISO_8859_1);
    int last = name.length() - 1;
    int comment = line.indexOf(name, 1) + name.length() + 1;
    if (last > 1 && endAt(name, last) > 0 && isMarkOfEnd(name, last - 1)) {
      return new SequenceName(name.substring(0, last - 1), endAt(name, last));
    }
    boolean told = line.startsWith(":N:", comment + 1) || line.startsWith(":Y:", comment + 1);
    return new SequenceName(name, told ? endAt(line, comment) : 0);
  }

  private static int endAt(String text, int at) {
    return "12".indexOf(text.charAt(at)) + 1;
  }

  private static boolean isMarkOfEnd(String name, int at) {
    int spot = at;
    while (spot > 0 && Character.isDigit(name.charAt(spot - 1))) {
      spot--;
    }
    return name.charAt(at) == '/'
        || (name.charAt(at) == '.' && spot < at && name.startsWith(".", spot - 1));
  }

  /** Says whether the two headers state that they are the ends of one pair. */
  public boolean isMateOf(SequenceName other) {
    return end * other.end == 2 && stem.equals(other.stem);
  }
}
