package org.extsa.internal.corpus.format.arrow;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.extsa.internal.io.bytes.Region;

/** What the Arrow schema that another format keeps in its metadata adds to that format's types. */
public final class StoredSchema {
  private final StringBuilder meaning = new StringBuilder();
  private final BitSet dictionaries = new BitSet();
  private final BitSet ordered = new BitSet();
  private final String pandas;
  private int leaves;

  /** Takes the start of a stream. */
  public StoredSchema(byte[] stream) throws IOException {
    Schema schema = new Messages(Region.of(stream)).readSchema();
    // Reading the columns bounds their depth.
    Column.allOf(schema);
    this.pandas = pandasOf(schema);
    for (int i = 0; i < schema.fieldsLength(); i++) {
      visit(schema.fields(i));
    }
    for (int i = 0; i < schema.customMetadataLength(); i++) {
      note(schema.customMetadata(i));
    }
  }

  /** Returns the JSON of pandas, or nothing. */
  static String pandasOf(Schema schema) {
    return IntStream.range(0, schema.customMetadataLength())
        .mapToObj(schema::customMetadata)
        .filter(pair -> PandasMetadata.KEY.equals(pair.key()))
        .map(pair -> String.valueOf(pair.value()))
        .findFirst()
        .orElse("");
  }

  public String pandas() {
    return pandas;
  }

  private void visit(Field field) throws IOException {
    meaning.append(
        List.of(
            String.valueOf(field.name()), field.typeType(), Column.widthOf(field), unitOf(field)));
    for (int i = 0; i < field.customMetadataLength(); i++) {
      note(field.customMetadata(i));
    }
    if (field.dictionary() != null) {
      meaning.append(field.dictionary().isOrdered() ? "ordered" : "dictionary");
      dictionaries.set(leaves);
      ordered.set(leaves++, field.dictionary().isOrdered());
      return;
    }
    leaves += field.childrenLength() == 0 ? 1 : 0;
    for (int i = 0; i < field.childrenLength(); i++) {
      visit(field.children(i));
    }
  }

  private static String unitOf(Field field) {
    return switch (field.typeType()) {
      case Type.Duration -> "" + ((Duration) field.type(new Duration())).unit();
      case Type.Time -> "" + ((Time) field.type(new Time())).unit();
      case Type.Timestamp -> {
        Timestamp type = (Timestamp) field.type(new Timestamp());
        yield type.unit() + type.timezone();
      }
      default -> "";
    };
  }

  private void note(KeyValue pair) throws IOException {
    String value = String.valueOf(pair.value());
    meaning
        .append(pair.key())
        .append(
            PandasMetadata.KEY.equals(pair.key()) ? new PandasMetadata(value, 0).meaning() : value);
  }

  /** Returns what is equal for schemas whose columns mean the same. */
  public String meaning() {
    return meaning.toString();
  }

  /** Says whether a leaf, counted from the left, has a dictionary. */
  public boolean hasDictionary(int leaf) {
    return dictionaries.get(leaf);
  }

  public boolean isOrdered(int leaf) {
    return ordered.get(leaf);
  }
}
