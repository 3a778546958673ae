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
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import org.extsa.SymbolType;
import org.jspecify.annotations.Nullable;

/** Buffered results on standard output, as lines or as a JSON object a line. */
final class Results implements Closeable {
  private final Writer out;
  private final SymbolType symbols;
  private @Nullable JsonGenerator json;

  Results(Terminal terminal, SymbolType symbols) {
    this.out = new BufferedWriter(new OutputStreamWriter(terminal.bytesOut(), UTF_8), 1 << 15);
    this.symbols = symbols;
  }

  void line(String text) throws IOException {
    out.write(text);
    out.write('\n');
  }

  JsonGenerator startObject() throws IOException {
    if (json == null) {
      json = new JsonFactory().createGenerator(out).setRootValueSeparator(null);
      // ASCII cannot steer a terminal.
      json.setHighestNonEscapedChar(126).disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
    }
    json.writeStartObject();
    return json;
  }

  /** Starts an object with some figures, whose names get _ for each space. */
  JsonGenerator startObject(Map<String, Long> figures) throws IOException {
    JsonGenerator object = startObject();
    for (Map.Entry<String, Long> figure : figures.entrySet()) {
      object.writeNumberField(figure.getKey().replace(' ', '_'), figure.getValue());
    }
    return object;
  }

  /** Writes figures as the lines of a table. */
  void fields(Map<String, Long> figures) throws IOException {
    for (Map.Entry<String, Long> figure : figures.entrySet()) {
      line(Terminal.tableLine(figure.getKey(), figure.getValue()));
    }
  }

  void endObject() throws IOException {
    requireNonNull(json).writeEndObject();
    json.writeRaw('\n');
  }

  /** Adds a piece of text as a string, with U+FFFD for what is not UTF-8, or tokens as an array. */
  void symbolsField(String name, byte[] piece) throws IOException {
    requireNonNull(json).writeFieldName(name);
    if (symbols == SymbolType.U8) {
      json.writeString(new String(piece, UTF_8));
    } else {
      long[] tokens = symbols.decode(piece);
      json.writeArray(tokens, 0, tokens.length);
    }
  }

  /** Returns a piece of text with controls and stray bytes spelled out, or tokens as numbers. */
  String escaped(byte[] piece) {
    if (symbols != SymbolType.U8) {
      return Arrays.stream(symbols.decode(piece))
          .mapToObj(String::valueOf)
          .collect(Collectors.joining(" "));
    }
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
