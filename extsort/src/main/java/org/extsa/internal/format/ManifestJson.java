package org.extsa.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.extsa.SymbolType;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.jspecify.annotations.Nullable;

/** Writes and parses manifests. Fields that this release does not know are skipped. */
public final class ManifestJson {
  private static final JsonFactory JSON = new JsonFactory();
  private static final String FORMAT = "extsa";
  private static final String DETAILS = "details";
  private static final String CHECK = "check";
  private static final String START = "{\"format\":\"extsa\"";

  private final Path source;

  /** The scalars, by their dotted path. */
  private final Map<String, String> fields;

  private ManifestJson(Path source, Map<String, String> fields) {
    this.source = source;
    this.fields = fields;
  }

  public static byte[] write(Manifest manifest) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(bytes).useDefaultPrettyPrinter()) {
      out.writeStartObject();
      out.writeStringField("format", FORMAT);
      out.writeNumberField("version", manifest.kind().version());
      out.writeStringField("kind", manifest.kind().label());
      out.writeNumberField("n", manifest.length());
      out.writeNumberField("width", manifest.width());
      out.writeStringField("symbols", manifest.symbols().toString());
      startDigest(out, "text", manifest.text());
      out.writeStringField("stamp", manifest.textStamp());
      out.writeEndObject();
      startDigest(out, "data", manifest.data());
      if (!manifest.dataStamp().isEmpty()) {
        out.writeStringField("stamp", manifest.dataStamp());
      }
      out.writeEndObject();
      if (!manifest.details().isEmpty()) {
        out.writeObjectFieldStart(DETAILS);
        for (Map.Entry<String, Long> detail : new TreeMap<>(manifest.details()).entrySet()) {
          out.writeNumberField(detail.getKey(), detail.getValue());
        }
        out.writeEndObject();
      }
      out.writeStringField(CHECK, manifest.check());
      out.writeEndObject();
      out.writeRaw('\n');
    }
    return bytes.toByteArray();
  }

  private static void startDigest(JsonGenerator out, String name, Digest digest)
      throws IOException {
    out.writeObjectFieldStart(name);
    out.writeNumberField("bytes", digest.bytes());
    out.writeStringField("crc32c", digest.hex());
  }

  /**
   * Parses a manifest, or returns null if the content does not claim to be one.
   *
   * @throws DamagedFileException if it claims to be one and is not, or is of a later release
   */
  public static @Nullable Manifest parse(Path source, byte[] content) throws IOException {
    Map<String, String> fields = new HashMap<>();
    boolean wellFormed = flatten(content, fields);
    ManifestJson json = new ManifestJson(source, fields);
    if (!FORMAT.equals(fields.get("format"))) {
      return null;
    } else if (!wellFormed) {
      throw json.damaged("its JSON is malformed");
    }
    return json.manifest();
  }

  /** Like {@link #parse}, but a damaged manifest counts as none. */
  public static @Nullable Manifest parseIfSound(Path source, byte[] content) throws IOException {
    try {
      return parse(source, content);
    } catch (DamagedFileException e) {
      return null;
    }
  }

  /** Says whether content that claims to be no manifest is what is left of one. */
  static boolean isRemnant(byte[] content) {
    String packed = new String(content, ISO_8859_1).replaceAll("\\s", "");
    return START.startsWith(packed) || packed.contains("\"data\":{\"bytes\":");
  }

  private static boolean flatten(byte[] content, Map<String, String> fields) {
    try (JsonParser in = JSON.createParser(content)) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        return false;
      }
      flatten(in, "", fields);
      return in.nextToken() == null;
    } catch (IOException malformed) {
      return false;
    }
  }

  private static void flatten(JsonParser in, String prefix, Map<String, String> fields)
      throws IOException {
    while (in.nextToken() == JsonToken.FIELD_NAME) {
      String name = prefix + in.currentName();
      JsonToken value = in.nextToken();
      if (value == JsonToken.START_OBJECT && prefix.isEmpty()) {
        flatten(in, name + ".", fields);
      } else if (value != null && value.isScalarValue()) {
        fields.put(name, in.getText());
      } else {
        in.skipChildren();
      }
    }
  }

  private FileKind kind() throws IOException {
    long version = number("version", 1, Long.MAX_VALUE);
    for (FileKind kind : FileKind.values()) {
      if (kind.version() == version && kind.label().equals(fields.get("kind"))) {
        return kind;
      }
    }
    if ("sharded-index".equals(fields.get("kind"))) {
      throw new DamagedFileException(
          source, "lists the shards of an index, which is not taken here");
    }
    throw version == 1
        ? wrong("kind")
        : new DamagedFileException(
            source, "has format version " + version + ", which needs a newer extsa");
  }

  private Manifest manifest() throws IOException {
    FileKind kind = kind();
    Map<String, Long> details = new HashMap<>();
    for (String name : fields.keySet()) {
      if (name.startsWith(DETAILS + ".")) {
        details.put(name.substring(DETAILS.length() + 1), number(name, 0, Long.MAX_VALUE));
      }
    }
    Manifest manifest =
        new Manifest(
            kind,
            number("n", 0, Long.MAX_VALUE / 8),
            (int) number("width", 1, 8),
            symbols(),
            digest("text"),
            fields.getOrDefault("text.stamp", ""),
            digest("data"),
            Map.copyOf(details),
            fields.getOrDefault("data.stamp", ""));
    if (manifest.text().bytes() != manifest.length() * manifest.symbols().bytes()
        || (manifest.kind().hasEntryPerSymbol()
            && manifest.data().bytes() != manifest.length() * manifest.width())) {
      throw damaged("its sizes disagree");
    } else if (fields.containsKey(CHECK) && !manifest.check().equals(fields.get(CHECK))) {
      throw damaged("it fails its checksum");
    }
    return manifest;
  }

  private Digest digest(String name) throws IOException {
    String hex = fields.getOrDefault(name + ".crc32c", "");
    if (hex.length() != 8 || !hex.chars().allMatch(HexFormat::isHexDigit)) {
      throw wrong(name + ".crc32c");
    }
    return new Digest(number(name + ".bytes", 0, Long.MAX_VALUE), HexFormat.fromHexDigits(hex));
  }

  private long number(String name, long least, long most) throws IOException {
    long value;
    try {
      value = Long.parseLong(fields.getOrDefault(name, ""));
    } catch (NumberFormatException e) {
      throw wrong(name);
    }
    if (value < least || value > most) {
      throw wrong(name);
    }
    return value;
  }

  private SymbolType symbols() throws IOException {
    for (SymbolType symbols : SymbolType.values()) {
      if (symbols.toString().equals(fields.get("symbols"))) {
        return symbols;
      }
    }
    throw wrong("symbols");
  }

  private DamagedFileException wrong(String field) {
    return damaged("\"" + field + "\" is missing or wrong");
  }

  private DamagedFileException damaged(String what) {
    return new DamagedFileException(source, "damaged manifest: " + what);
  }
}
