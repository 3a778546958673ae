package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.SymbolType;
import org.extsa.corpus.Source;
import org.jspecify.annotations.Nullable;

/**
 * Buffered results on standard output, one a line: values between tabs, or a JSON object that names
 * them. Only JSON has lists of results within a result.
 */
final class Results implements Closeable, Flushable {
  private final Writer out;
  private final SymbolType symbols;
  private final @Nullable JsonGenerator json;
  private final List<String> values = new ArrayList<>();

  Results(Terminal terminal, SymbolType symbols, boolean asJson) throws IOException {
    this.out = new BufferedWriter(new OutputStreamWriter(terminal.bytesOut(), UTF_8), 1 << 15);
    this.symbols = symbols;
    this.json = asJson ? Spelling.generatorOf(out) : null;
  }

  /** Returns a printer as the library takes it. */
  static <T> Consumer<T> unchecked(IOConsumer<T> printer) {
    return printer.asConsumer();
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
    } else if (value instanceof List<?> names) {
      json.writeArray(names.stream().map(String::valueOf).toArray(String[]::new), 0, names.size());
    } else {
      json.writeObject(
          value instanceof Number || value instanceof Boolean ? value : value.toString());
    }
    return this;
  }

  /** Adds a name or an id, which is users' text whatever the symbols. */
  Results addText(String name, String text) throws IOException {
    return add(name, json == null ? Spelling.escaped(text.getBytes(UTF_8)) : text);
  }

  /** Adds file, record and id. A missing id is an empty value, and in JSON null. */
  void addSource(Source source) throws IOException {
    addText("file", source.file()).add("record", source.record());
    if (json == null) {
      addText("id", source.id().orElse(""));
    } else {
      addOrNull("id", source.id());
    }
  }

  Results addOrNull(String name, Optional<?> value) throws IOException {
    if (value.isPresent()) {
      return add(name, value.get());
    }
    startField(name);
    requireNonNull(json).writeNull();
    return this;
  }

  /** Starts the last value of a result, as text or as the numbers of its symbols. */
  LongText startLongText(String name, boolean asNumbers) throws IOException {
    if (json != null) {
      startField(name);
      json.writeRawValue("");
      json.flush();
    }
    return new LongText(out, symbols, json != null, asNumbers);
  }

  private void startField(String name) throws IOException {
    if (!requireNonNull(json).getOutputContext().inObject()) {
      json.writeStartObject();
    }
    json.writeFieldName(name);
  }

  /** Adds a line of a table, or a field that has _ between the words of its name. */
  Results addField(String name, Object value, Object shown) throws IOException {
    if (json != null) {
      return add(name.replaceAll("\\W+", "_"), value);
    }
    line(Terminal.safe(Terminal.tableLine(name, shown)));
    return this;
  }

  Results addFigure(String name, long value) throws IOException {
    return addField(name, value, value);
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
      return Spelling.joined(numbers, ",");
    } else if (value instanceof byte[] piece) {
      return symbols == SymbolType.U8
          ? Spelling.escaped(piece)
          : Spelling.joined(symbols.decode(piece), " ");
    }
    return value instanceof Path
        ? Spelling.escaped(value.toString().getBytes(UTF_8))
        : value.toString();
  }

  @Override
  public void close() throws IOException {
    flush();
  }

  @Override
  public void flush() throws IOException {
    if (json != null) {
      json.flush();
    }
    out.flush();
  }
}
