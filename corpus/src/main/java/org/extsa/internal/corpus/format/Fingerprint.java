package org.extsa.internal.corpus.format;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.extsa.internal.io.BulkOutput;

/** What tells the stored bytes of one file from those of another. */
public record Fingerprint(long bytes, long hash) {
  /** One checksum of 32 bits would confuse some of many files that have one size. */
  public static final class Hasher extends BulkOutput {
    private final CRC32C one = new CRC32C();
    private final CRC32 other = new CRC32();
    private long bytes;

    @Override
    public void write(byte[] source, int offset, int length) {
      one.update(source, offset, length);
      other.update(source, offset, length);
      bytes += length;
    }

    public Fingerprint fingerprint() {
      return new Fingerprint(bytes, one.getValue() << Integer.SIZE | other.getValue());
    }
  }
}
