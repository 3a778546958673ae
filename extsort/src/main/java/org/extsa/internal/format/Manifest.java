package org.extsa.internal.format;

import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.extsa.SymbolType;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.FileInfo;

/**
 * What {@code FILE.json} says of FILE.
 *
 * @param length the symbols in the text
 * @param textStamp the text's {@link #stamp} when its digest was taken
 * @param details numbers that only some kinds have
 * @param dataStamp the stamp of FILE itself when it was published, or nothing
 */
public record Manifest(
    FileKind kind,
    long length,
    int width,
    SymbolType symbols,
    Digest text,
    String textStamp,
    Digest data,
    Map<String, Long> details,
    String dataStamp) {
  /** The detail that holds the rank of suffix 0, plus one. */
  public static final String PRIMARY = "primary";

  /** The detail that holds the symbol which a generalized BWT has for the terminators. */
  public static final String TERMINATOR = "terminator";

  /** Describes a file that is its own text. */
  public static Manifest ofPlain(FileKind kind, SymbolType symbols, Digest file) {
    long length = file.bytes() / symbols.bytes();
    return new Manifest(kind, length, symbols.bytes(), symbols, file, "", file, Map.of(), "");
  }

  /** Returns a detail that the manifest of {@code file} must have. */
  public long detail(Path file, String name) throws DamagedFileException {
    Long value = details.get(name);
    if (value == null) {
      throw new DamagedFileException(file, "its manifest lacks \"" + name + "\"");
    }
    return value;
  }

  /** Returns a string that any write to a file changes, as does a copy. */
  public static String stamp(FileInfo file) {
    return file.modifiedNanos() + "/" + file.changedNanos();
  }

  /** Describes the same bytes as a file of another kind. */
  public Manifest as(FileKind other, Map<String, Long> otherDetails) {
    return new Manifest(other, length, width, symbols, text, textStamp, data, otherDetails, "");
  }

  public Manifest withDataStamp(String stamp) {
    return new Manifest(kind, length, width, symbols, text, textStamp, data, details, stamp);
  }

  /** Says whether this is of a later state of the same text file than another manifest is. */
  public boolean supersedes(Manifest other) {
    return !text.equals(other.text) && textChanged() > other.textChanged();
  }

  private long textChanged() {
    String nanos = textStamp.substring(textStamp.indexOf('/') + 1);
    try {
      return Long.parseLong(nanos);
    } catch (NumberFormatException unstamped) {
      return 0;
    }
  }

  /** Returns the checksum of all but the stamps, whose damage costs only a reading. */
  String check() {
    StringJoiner all = new StringJoiner(" ");
    Stream.of(
            kind.version(),
            kind.label(),
            length,
            width,
            symbols,
            text.bytes(),
            text.hex(),
            data.bytes(),
            data.hex())
        .forEach(value -> all.add(value.toString()));
    new TreeMap<>(details).forEach((name, value) -> all.add(name).add(value.toString()));
    return Digest.of(all.toString()).hex();
  }
}
