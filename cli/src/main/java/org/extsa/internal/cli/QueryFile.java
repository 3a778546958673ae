package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.gateway.PatternFile;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Compression;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.BoundedBytes;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.search.Strands;

/** A file that is one query: its bytes, unless it is to be read as hex or has only token ids. */
record QueryFile(Patterns patterns, Path file, SymbolType symbols) {
  /** A list of numbers, as a file of tokens hardly ever is. */
  private static final Pattern NUMBERS = Pattern.compile("[\\d\\s,\\[\\]]++");

  /** Returns its symbols. Bases may be followed by a line end, which is left out. */
  byte[] read(QueryLimit limit, boolean ofBases) throws IOException {
    BoundedBytes content = new BoundedBytes(limit.bytes());
    try (Resources held = new Resources()) {
      patterns.open(file, limit.memory(), held).transferTo(content);
      if (!content.isWhole()) {
        throw limit.refusal(file, "so long a query", content.size());
      }
      byte[] query = parse(content.take());
      return ofBases ? bases(query) : query;
    } catch (BrokenInputException | IllegalArgumentException e) {
      throw Causes.in(file, String.valueOf(e.getMessage()));
    }
  }

  private byte[] parse(byte[] content) throws IOException {
    String text = new String(content, ISO_8859_1);
    if (patterns.hex
        || patterns.tokens
        || (symbols != SymbolType.U8 && NUMBERS.matcher(text).matches())) {
      return text.isBlank() ? new byte[0] : patterns.parse(content, symbols);
    } else if (content.length % symbols.bytes() != 0) {
      throw new IllegalArgumentException(
          "is not whole " + symbols + " symbols, and no list of their ids");
    }
    byte[] head = Arrays.copyOf(content, Math.min(content.length, ByteScanner.HEAD_BYTES));
    DocumentFormat sequences = PatternFile.formatOf(file, head);
    if (Compression.of(head) != null
        || text.startsWith("\223NUMPY")
        || (symbols == SymbolType.U8 && PatternFile.isWide(head))) {
      throw new IllegalArgumentException(
          "is compressed, NumPy or UTF-16, whose bytes would match nothing; save its symbols alone, or give the bytes with --hex");
    } else if (sequences != null) {
      throw new IllegalArgumentException(
          "is "
              + sequences.name()
              + ", whose headers and line ends are no part of its sequences; give it as --patterns");
    }
    return content;
  }

  private byte[] bases(byte[] query) {
    int end = query.length;
    while (symbols == SymbolType.U8 && end > 0 && "\r\n".indexOf(query[end - 1]) >= 0) {
      end--;
    }
    byte[] bases = Arrays.copyOf(query, end);
    Strands.forPiecesOf(bases, symbols);
    return bases;
  }
}
