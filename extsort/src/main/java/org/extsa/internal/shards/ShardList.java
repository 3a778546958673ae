package org.extsa.internal.shards;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.ByteArrayOutputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.extsa.SymbolType;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.IoTask;

/**
 * The manifest of a sharded index: its shards, in the order of their documents.
 *
 * @param upper whether the documents were written in capitals
 * @param inputs the checksum of the list of {@link HeldFile}s, or nothing if there is none
 * @param options the values of the options that the files were read with, by their names on the
 *     command line, such as {@code id-field}; empty if they are not known
 */
public record ShardList(
    SymbolType symbols,
    List<Shard> shards,
    boolean upper,
    String inputs,
    Map<String, List<String>> options) {
  public static final String FILE = "shards.json";
  public static final String KIND = "sharded-index";
  public static final int VERSION = 1;

  /** Keeps the list within a few MiB of the heap. */
  public static final int MAX_SHARDS = 1 << 14;

  /** The most values that the options have together, and the longest of them. */
  public static final int MAX_VALUES = 1 << 12;

  public static final int MAX_CHARS = 1024;

  private static final int MAX_FIELDS = 64;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(MAX_CHARS)
                  .maxNameLength(MAX_CHARS)
                  .build())
          .build();

  /** Names without dots cannot lead out of the index's folder. */
  private static final Pattern FOLDER = Pattern.compile("[\\w-]{1,64}(/[\\w-]{1,64})?");

  public ShardList(SymbolType symbols, List<Shard> shards) {
    this(symbols, shards, false, "", Map.of());
  }

  public static ShardList of(Storage storage, Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (!storage.exists(file)) {
      throw missingIn(folder.toString());
    }
    try (InputStream in = FileInput.open(storage, file)) {
      return parse(file.toString(), in);
    }
  }

  public long length() {
    return shards.stream().mapToLong(Shard::length).sum();
  }

  public long documents() {
    return shards.stream().mapToLong(Shard::documents).sum();
  }

  static NoSuchFileException missingIn(String folder) {
    return new NoSuchFileException(
        folder, null, "has no " + FILE + ", so it is no finished sharded index");
  }

  /** Refuses new documents of other symbols. */
  public void requireSymbols(Object folder, SymbolType others) throws FileSystemException {
    if (others != symbols) {
      throw Causes.in(
          folder, "is an index of " + symbols + " symbols, and the new documents have " + others);
    }
  }

  private String check() {
    Digest all = Digest.of(symbols + (upper ? " upper" : "") + inputs);
    for (Shard shard : shards) {
      all =
          all.then(
              Digest.of(
                  " "
                      + shard.folder()
                      + " "
                      + shard.documents()
                      + " "
                      + shard.length()
                      + " "
                      + shard.checksum()));
    }
    return all.hex();
  }

  /** Stands apart from {@link #check}, which readers that know no options compute too. */
  private String optionsCheck() {
    return options.isEmpty() ? "" : Digest.of(spelled(options)).hex();
  }

  /** Returns options as a command line has them, in the order of their names. */
  public static String spelled(Map<String, List<String>> options) {
    StringJoiner line = new StringJoiner(" ");
    new TreeMap<>(options)
        .forEach((name, values) -> values.forEach(value -> line.add("--" + name).add(value)));
    return line.toString();
  }

  public byte[] toJson() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(bytes).useDefaultPrettyPrinter()) {
      out.writeStartObject();
      out.writeStringField("format", "extsa");
      out.writeNumberField("version", VERSION);
      out.writeStringField("kind", KIND);
      out.writeStringField("symbols", symbols.toString());
      if (upper) {
        out.writeBooleanField("upper", true);
      }
      if (!inputs.isEmpty()) {
        out.writeStringField("inputs", inputs);
      }
      if (!options.isEmpty()) {
        out.writeObjectFieldStart("options");
        for (Map.Entry<String, List<String>> option : new TreeMap<>(options).entrySet()) {
          out.writeFieldName(option.getKey());
          out.writeArray(option.getValue().toArray(String[]::new), 0, option.getValue().size());
        }
        out.writeEndObject();
        out.writeStringField("options_check", optionsCheck());
      }
      out.writeArrayFieldStart("shards");
      for (Shard shard : shards) {
        out.writeStartObject();
        out.writeStringField("folder", shard.folder());
        out.writeNumberField("documents", shard.documents());
        out.writeNumberField("n", shard.length());
        out.writeStringField("crc32c", shard.checksum());
        out.writeEndObject();
      }
      out.writeEndArray();
      out.writeStringField("check", check());
      out.writeEndObject();
      out.writeRaw('\n');
    }
    return bytes.toByteArray();
  }

  /** Reads a list, skipping fields that this release does not know. */
  public static ShardList parse(String source, InputStream content) throws IOException {
    try (JsonParser in = JSON.createParser(content)) {
      List<Shard> shards = new ArrayList<>();
      Map<String, List<String>> options = new HashMap<>();
      in.nextToken();
      Map<String, String> fields =
          readObject(
              in,
              Map.of(
                  "shards", () -> readShards(in, shards),
                  "options", () -> readOptions(in, options)));
      require(in.nextToken() == null, "something follows its end");
      require(KIND.equals(fields.get("kind")), "\"kind\" is not " + KIND);
      require(number(fields, "version") <= VERSION, "its version needs a newer extsa");
      require(fields.containsKey("shards"), "\"shards\" is missing");
      String symbols = fields.getOrDefault("symbols", "");
      require(symbols.matches("u(8|16|32)"), "\"symbols\" is missing or wrong");
      String inputs = fields.getOrDefault("inputs", "");
      require(inputs.matches("([0-9a-f]{8})?"), "\"inputs\" is wrong");
      ShardList list =
          new ShardList(
              SymbolType.valueOf(symbols.toUpperCase(Locale.ROOT)),
              List.copyOf(shards),
              "true".equals(fields.get("upper")),
              inputs,
              Map.copyOf(options));
      require(
          list.check().equals(fields.getOrDefault("check", list.check()))
              && list.optionsCheck().equals(fields.getOrDefault("options_check", "")),
          "it fails its checksum");
      return list;
    } catch (JsonProcessingException | CharConversionException e) {
      throw new FileSystemException(source, null, "is no list of shards: its JSON is malformed");
    } catch (IllegalArgumentException e) {
      throw new FileSystemException(source, null, "is no list of shards: " + e.getMessage());
    }
  }

  /** Returns an object's scalars, and leaves the values of some fields to their own readers. */
  private static Map<String, String> readObject(JsonParser in, Map<String, IoTask> nested)
      throws IOException {
    require(in.currentToken() == JsonToken.START_OBJECT, "an object is expected");
    Map<String, String> fields = new HashMap<>();
    while (in.nextToken() == JsonToken.FIELD_NAME) {
      String name = in.currentName();
      in.nextToken();
      require(fields.put(name, in.getText()) == null, "a field is doubled");
      require(fields.size() <= MAX_FIELDS, "it has too many fields");
      nested.getOrDefault(name, in::skipChildren).run();
    }
    return fields;
  }

  private static void readShards(JsonParser in, List<Shard> shards) throws IOException {
    require(in.currentToken() == JsonToken.START_ARRAY, "\"shards\" is no array");
    while (in.nextToken() != JsonToken.END_ARRAY) {
      require(shards.size() < MAX_SHARDS, "it has over " + MAX_SHARDS + " shards");
      shards.add(shard(readObject(in, Map.of())));
    }
  }

  private static void readOptions(JsonParser in, Map<String, List<String>> options)
      throws IOException {
    String fault = "\"options\" is wrong";
    require(in.currentToken() == JsonToken.START_OBJECT, fault);
    int room = MAX_VALUES;
    for (String name; (name = in.nextFieldName()) != null; ) {
      require(options.size() < MAX_FIELDS && in.nextToken() == JsonToken.START_ARRAY, fault);
      List<String> values = new ArrayList<>();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        require(room-- > 0 && in.currentToken() == JsonToken.VALUE_STRING, fault);
        values.add(in.getText());
      }
      options.put(name, List.copyOf(values));
    }
  }

  private static Shard shard(Map<String, String> fields) {
    String folder = fields.getOrDefault("folder", "");
    String checksum = fields.getOrDefault("crc32c", "");
    require(FOLDER.matcher(folder).matches(), "a \"folder\" is missing or wrong");
    require(checksum.matches("[0-9a-f]{8}"), "a \"crc32c\" is missing or wrong");
    return new Shard(folder, number(fields, "documents"), number(fields, "n"), checksum);
  }

  private static long number(Map<String, String> fields, String name) {
    String value = fields.getOrDefault(name, "");
    require(value.matches("[1-9][0-9]{0,13}"), "\"" + name + "\" is missing or wrong");
    return Long.parseLong(value);
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalArgumentException(fault);
    }
  }
}
