package org.extsa.internal.corpus.format.tokens;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.BulkOutput;
import org.extsa.internal.io.bytes.BrokenInputException;

/** How a file stores a token, which may be wider or narrower than the symbols that are sorted. */
record IntegerType(int bytes, boolean signed, boolean bigEndian) {
  private static final int BATCH = 1024;

  SymbolType symbols() {
    return bytes == 1 ? SymbolType.U8 : bytes == 2 ? SymbolType.U16 : SymbolType.U32;
  }

  /** Returns the symbols of the next {@code count} tokens. */
  InputStream decoding(DocumentFile file, InputStream stored, long count) {
    int width = file.symbols().bytes();
    byte[] batch = new byte[BATCH * bytes + Bits.SLACK];
    byte[] symbols = new byte[BATCH * width + Bits.SLACK];
    return new BulkInput() {
      private long left = count;
      private int at;
      private int end;

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        if (at == end) {
          if (left == 0) {
            return -1;
          }
          convert((int) Math.min(left, BATCH));
        }
        int taken = Math.min(length, end - at);
        System.arraycopy(symbols, at, target, offset, taken);
        at += taken;
        return taken;
      }

      private void convert(int tokens) throws IOException {
        if (stored.readNBytes(batch, 0, tokens * bytes) < tokens * bytes) {
          throw new BrokenInputException("the tokens are cut off");
        }
        for (int i = 0; i < tokens; i++) {
          Bits.putLong(symbols, i * width, checked(file, Bits.getLong(batch, i * bytes)));
        }
        left -= tokens;
        at = 0;
        end = tokens * width;
      }
    };
  }

  private long checked(DocumentFile file, long word) throws IOException {
    int unused = Long.SIZE - Byte.SIZE * bytes;
    long high = bigEndian ? Long.reverseBytes(word) : word << unused;
    return file.requireToken(signed ? high >> unused : high >>> unused, signed);
  }

  byte[] encode(long token) {
    byte[] word = new byte[Long.BYTES];
    Bits.putLong(word, 0, ordered(token));
    return Arrays.copyOf(word, bytes);
  }

  private long ordered(long token) {
    return bigEndian ? Long.reverseBytes(token) >>> Long.SIZE - Byte.SIZE * bytes : token;
  }

  /** Returns a stream that takes symbols, in pieces of any size, and writes them as this type. */
  OutputStream encoding(OutputStream out, SymbolType symbols) {
    byte[] batch = new byte[BATCH * bytes + Bits.SLACK];
    return new BulkOutput() {
      private long token;
      private int bits;

      @Override
      public void write(byte[] source, int offset, int length) throws IOException {
        int filled = 0;
        for (int i = offset; i < offset + length; i++) {
          token |= (source[i] & 0xffL) << bits;
          bits += Byte.SIZE;
          if (bits == Byte.SIZE * symbols.bytes()) {
            Bits.putLong(batch, filled, ordered(token));
            filled += bytes;
            token = 0;
            bits = 0;
          }
          if (filled == BATCH * bytes) {
            out.write(batch, 0, filled);
            filled = 0;
          }
        }
        out.write(batch, 0, filled);
      }
    };
  }
}
