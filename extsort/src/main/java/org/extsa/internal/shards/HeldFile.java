package org.extsa.internal.shards;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.storage.Storage;

/**
 * A file whose documents a sharded index holds. The index lists them as JSON Lines, under a name
 * that holds the list's checksum.
 *
 * @param path its absolute path or its URI; nothing for a pipe, or if the writer did not know
 * @param bytes its size, or -1 if at most its path is known
 * @param hash the CRC-32C and the CRC-32 of its bytes as they were stored
 */
public record HeldFile(String path, long bytes, long hash, long documents) {
  public static final HeldFile UNKNOWN = named("");
  public static final Pattern LIST = Pattern.compile("inputs-[0-9a-f]{8}\\.jsonl");

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .streamReadConstraints(StreamReadConstraints.builder().maxStringLength(1 << 16).build())
          .build();

  /** Told files, one by one. */
  @FunctionalInterface
  public interface Sink {
    void accept(HeldFile file) throws IOException;
  }

  /** Opens a file of an index by its name. */
  @FunctionalInterface
  public interface Opener {
    InputStream open(String name) throws IOException;
  }

  public static HeldFile named(String path) {
    return new HeldFile(path, -1, 0, 0);
  }

  public static String listOf(String checksum) {
    return "inputs-" + checksum + ".jsonl";
  }

  public void writeTo(OutputStream list) throws IOException {
    try (JsonGenerator out = JSON.createGenerator(list)) {
      out.writeStartObject();
      out.writeStringField("path", path);
      if (bytes >= 0) {
        out.writeNumberField("bytes", bytes);
        out.writeStringField("hash", HexFormat.of().toHexDigits(hash));
        out.writeNumberField("documents", documents);
      }
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }

  public static void forEach(Storage storage, Path folder, ShardList index, Sink files)
      throws IOException {
    forEach(folder.toString(), index, name -> FileInput.open(storage, folder.resolve(name)), files);
  }

  /** Tells each file of an index, whose files are opened by name. Damage shows only at the end. */
  public static void forEach(String folder, ShardList index, Opener opener, Sink files)
      throws IOException {
    if (index.inputs().isEmpty()) {
      if (!index.shards().isEmpty()) {
        files.accept(UNKNOWN);
      }
      return;
    }
    String name = listOf(index.inputs());
    FileSystemException damaged =
        new FileSystemException(folder + "/" + name, null, "fails its checksum");
    try (CheckedInputStream list = new CheckedInputStream(opener.open(name), new CRC32C())) {
      forEach(list, files);
      if (!Digest.hex(list.getChecksum()).equals(index.inputs())) {
        throw damaged;
      }
    } catch (JsonProcessingException | CharConversionException e) {
      throw damaged;
    }
  }

  /** Tells the files that have been written to a list. */
  public static void forEach(InputStream list, Sink files) throws IOException {
    try (JsonParser in = JSON.createParser(list)) {
      while (in.nextToken() != null) {
        files.accept(read(in));
      }
    }
  }

  /** Reads an object, and skips the fields that this release does not know. */
  private static HeldFile read(JsonParser in) throws IOException {
    String path = "";
    long bytes = -1;
    long hash = 0;
    long documents = 0;
    for (String name; (name = in.nextFieldName()) != null; in.skipChildren()) {
      in.nextToken();
      switch (name) {
        case "path" -> path = in.getValueAsString("");
        case "bytes" -> bytes = in.getLongValue();
        case "hash" ->
            hash =
                in.getText().matches("[0-9a-f]{16}")
                    ? HexFormat.fromHexDigitsToLong(in.getText())
                    : 0;
        case "documents" -> documents = in.getLongValue();
        default -> {}
      }
    }
    return new HeldFile(path, bytes, hash, documents);
  }
}
