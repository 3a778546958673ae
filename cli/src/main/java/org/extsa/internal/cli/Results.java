package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.extsa.SymbolType;
import org.jspecify.annotations.Nullable;

/**
 * Buffered results on standard output, one a line: values between tabs, or a JSON object that names
 * them. Only JSON has lists of results within a result.
 */
final class Results implements Closeable {
  private final Writer out;
  private final SymbolType symbols;
  private final @Nullable JsonGenerator json;
  private final List<String> values = new ArrayList<>();

  Results(Terminal terminal, SymbolType symbols, boolean asJson) throws IOException {
    this.out = new BufferedWriter(new OutputStreamWriter(terminal.bytesOut(), UTF_8), 1 << 15);
    this.symbols = symbols;
    this.json = asJson ? new JsonFactory().createGenerator(out).setRootValueSeparator(null) : null;
    if (json != null) {
      // ASCII cannot steer a terminal.
      json.setHighestNonEscapedChar(126).disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
    }
  }

  boolean isJson() {
    return json != null;
  }

  void line(String text) throws IOException {
    out.write(text);
    out.write('\n');
  }

  /** Adds a number, a word, a file's name, a piece of text, or an array of numbers. */
  Results add(String name, Object value) throws IOException {
    if (json == null) {
      values.add(shown(value));
      return this;
    }
    startField(name);
    if (value instanceof byte[] piece && symbols == SymbolType.U8) {
      json.writeString(new String(piece, UTF_8));
    } else if (value instanceof byte[] || value instanceof long[]) {
      long[] numbers = value instanceof byte[] piece ? symbols.decode(piece) : (long[]) value;
      json.writeArray(numbers, 0, numbers.length);
    } else {
      json.writeObject(
          value instanceof Number || value instanceof Boolean ? value : value.toString());
    }
    return this;
  }

  private void startField(String name) throws IOException {
    if (!requireNonNull(json).getOutputContext().inObject()) {
      json.writeStartObject();
    }
    json.writeFieldName(name);
  }

  /** Adds figures: as the lines of a table, or as fields with _ for each space in their names. */
  Results addFigures(Map<String, Long> figures) throws IOException {
    for (Map.Entry<String, Long> figure : figures.entrySet()) {
      if (json == null) {
        line(Terminal.tableLine(figure.getKey(), figure.getValue()));
      } else {
        add(figure.getKey().replace(' ', '_'), figure.getValue());
      }
    }
    return this;
  }

  /** Starts a list of results, or of {@link #item}s. */
  void startList(String name) throws IOException {
    startField(name);
    requireNonNull(json).writeStartArray();
  }

  void item(long number) throws IOException {
    requireNonNull(json).writeNumber(number);
  }

  Results endList() throws IOException {
    requireNonNull(json).writeEndArray();
    return this;
  }

  /** Ends a result. */
  void end() throws IOException {
    if (json != null) {
      json.writeEndObject();
      json.writeRaw(json.getOutputContext().inRoot() ? "\n" : "");
    } else if (!values.isEmpty()) {
      line(String.join("\t", values));
      values.clear();
    }
  }

  private String shown(Object value) {
    if (value instanceof long[] numbers) {
      return joined(numbers, ",");
    } else if (value instanceof byte[] piece) {
      return symbols == SymbolType.U8 ? escaped(piece) : joined(symbols.decode(piece), " ");
    }
    return value instanceof Path ? escaped(value.toString().getBytes(UTF_8)) : value.toString();
  }

  private static String joined(long[] numbers, String separator) {
    return Arrays.stream(numbers).mapToObj(String::valueOf).collect(Collectors.joining(separator));
  }

  /** Returns a piece of text with controls and stray bytes spelled out. */
  private static String escaped(byte[] piece) {

    StringBuilder shown = new StringBuilder();
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer bytes = ByteBuffer.wrap(piece);
    CharBuffer valid = CharBuffer.allocate(piece.length);
    while (bytes.hasRemaining()) {
      boolean stray = decoder.reset().decode(bytes, valid.clear(), true).isError();
      shown.append(Terminal.safe(valid.flip().toString().replace("\\", "\\\\")));
      if (stray) {
        shown.append("\\x").append(HexFormat.of().toHexDigits(bytes.get()));
      }
    }
    return shown.toString();
  }

  @Override
  public void close() throws IOException {
    if (json != null) {
      json.flush();
    }
    out.flush();
  }
}
