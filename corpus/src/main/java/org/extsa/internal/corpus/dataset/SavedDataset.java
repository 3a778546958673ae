package org.extsa.internal.corpus.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/** The files that describe a folder which Hugging Face's {@code save_to_disk} has written. */
final class SavedDataset {
  private static final String STATE = "state.json";
  private static final String INFO = "dataset_info.json";
  private static final String SPLITS = "dataset_dict.json";
  private static final Pattern CACHE = Pattern.compile("cache-\\w+\\.arrow");
  private static final Pattern COUNT =
      Pattern.compile("/(?:splits|download_checksums|size_in_bytes|\\w+_size)");
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  /** Every release reads these spellings of a list. */
  private static final String RANGES =
      "{\"feature\": {\"feature\": {\"dtype\": \"int64\", \"_type\": \"Value\"}, \"_type\": \"Sequence\"}, \"_type\": \"Sequence\"}";

  private static final String BY_PATH =
      "[{\"path\": {\"dtype\": \"string\", \"_type\": \"Value\"}, \"ranges\": " + RANGES + "}]";

  private final Storage storage;
  private @Nullable Path lastState;
  private Set<String> dataFiles = Set.of();

  SavedDataset(Storage storage) {
    this.storage = storage;
  }

  /** Says whether a file lies in such a folder, or in its cache, and is none of its data. */
  boolean leavesOut(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    Set<String> listed = dataFilesBeside(file);
    return listed.isEmpty()
        ? name.equals(SPLITS)
            || (CACHE.matcher(name).matches() && storage.exists(file.resolveSibling(INFO)))
        : !listed.contains(name);
  }

  boolean isDescription(Path file) throws IOException {
    return file.endsWith(SPLITS)
        || ((file.endsWith(STATE) || file.endsWith(INFO)) && !dataFilesBeside(file).isEmpty());
  }

  /** Says whether a file is read through a description that lists it. */
  boolean lists(InputFiles.Entry file) throws IOException {
    return !file.path().equals(file.given())
        && dataFilesBeside(file.path()).contains(String.valueOf(file.path().getFileName()));
  }

  /** Returns the folder of a split, given its state, and null for any other file. */
  static @Nullable Path splitOf(Storage storage, Path file) throws IOException {
    Path folder = file.getParent();
    return file.endsWith(STATE) && folder != null && storage.exists(folder.resolveSibling(SPLITS))
        ? folder
        : null;
  }

  private Set<String> dataFilesBeside(Path file) throws IOException {
    Path state = file.resolveSibling(STATE);
    if (!state.equals(lastState)) {
      FileInfo info = storage.stat(state);
      dataFiles = info != null && info.regular() ? listedIn(state) : Set.of();
      lastState = state;
    }
    return dataFiles;
  }

  private Set<String> listedIn(Path state) throws IOException {
    Set<String> names = new HashSet<>();
    try (JsonParser in = JSON.createParser(FileInput.open(storage, state))) {
      for (JsonToken token; (token = in.nextToken()) != null; ) {
        if (token == JsonToken.VALUE_STRING && placeOf(in).matches("/_data_files/\\d+/filename")) {
          names.add(in.getText());
        }
      }
    } catch (JsonProcessingException | CharConversionException anothers) {
      return Set.of();
    }
    return names;
  }

  private static String placeOf(JsonParser in) {
    return in.getParsingContext().pathAsPointer().toString();
  }

  static void requireLoadable(Path description, @Nullable Marking marking) throws IOException {
    if (marking != null && marking.isMap()) {
      throw Causes.in(
          description,
          "is Hugging Face's, which cannot load marks that are a map; give --mark-layout list");
    }
  }

  /**
   * Copies a description without its counts, and adds the column of any marks. The fingerprint
   * changes with the cuts, since results are cached under it.
   */
  static void rewrite(
      Storage storage, Path file, long cuts, @Nullable Marking marking, OutputStream target)
      throws IOException {
    try (JsonParser in = JSON.createParser(FileInput.open(storage, file));
        JsonGenerator out = JSON.createGenerator(target).useDefaultPrettyPrinter()) {
      for (JsonToken token; (token = in.nextToken()) != null; ) {
        String place = placeOf(in);
        if (token == JsonToken.FIELD_NAME
            && file.endsWith(INFO)
            && COUNT.matcher(place).matches()) {
          in.nextToken();
          in.skipChildren();
          continue;
        } else if (token == JsonToken.VALUE_STRING && place.equals("/_fingerprint")) {
          UUID next = UUID.nameUUIDFromBytes((in.getText() + cuts + marking).getBytes(UTF_8));
          out.writeString(HexFormat.of().toHexDigits(next.getMostSignificantBits()));
          continue;
        } else if (marking != null && token == JsonToken.END_OBJECT && place.equals("/features")) {
          out.writeFieldName(marking.field());
          out.writeRawValue(marking.byPath() ? BY_PATH : RANGES);
        } else if (marking != null
            && token == JsonToken.END_ARRAY
            && place.equals("/_format_columns")) {
          out.writeString(marking.field());
        }
        out.copyCurrentEventExact(in);
      }
    } catch (JsonProcessingException e) {
      throw Causes.in(file, "is not valid JSON");
    }
  }
}
