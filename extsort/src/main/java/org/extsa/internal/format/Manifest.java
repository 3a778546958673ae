package org.extsa.internal.format;

import java.nio.file.Path;
import java.util.Map;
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
 */
public record Manifest(
    FileKind kind,
    long length,
    int width,
    SymbolType symbols,
    Digest text,
    String textStamp,
    Digest data,
    Map<String, Long> details) {
  /** The detail that holds the rank of suffix 0, plus one. */
  public static final String PRIMARY = "primary";

  /** The detail that holds the symbol which a generalized BWT has for the terminators. */
  public static final String TERMINATOR = "terminator";

  /** Describes a file that is its own text. */
  public static Manifest ofPlain(FileKind kind, SymbolType symbols, Digest file) {
    long length = file.bytes() / symbols.bytes();
    return new Manifest(kind, length, symbols.bytes(), symbols, file, "", file, Map.of());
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
    return new Manifest(other, length, width, symbols, text, textStamp, data, otherDetails);
  }

  Manifest withStamp(String stamp) {
    return new Manifest(kind, length, width, symbols, text, stamp, data, details);
  }
}
