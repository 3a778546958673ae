package org.extsa.internal.format;

import java.util.Map;
import org.extsa.SymbolType;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.FileInfo;

/**
 * A file that has been written: all that its {@link Manifest} says beside its kind and its text.
 */
public record Product(int width, Digest data, Map<String, Long> details) {
  public Manifest describe(FileKind kind, SymbolType symbols, Digest text, FileInfo textInfo) {
    return new Manifest(
        kind,
        text.bytes() / symbols.bytes(),
        width,
        symbols,
        text,
        Manifest.stamp(textInfo),
        data,
        details,
        "");
  }
}
