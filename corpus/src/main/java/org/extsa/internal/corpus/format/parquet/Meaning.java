package org.extsa.internal.corpus.format.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.extsa.internal.corpus.format.arrow.PandasMetadata;
import org.extsa.internal.corpus.format.arrow.StoredSchema;
import org.jspecify.annotations.Nullable;

/** What a file's metadata makes of its columns, beyond their Parquet types. */
final class Meaning {
  static final String ARROW_SCHEMA = "ARROW:schema";

  private final Footer footer;
  private final Map<String, String> metadata = new TreeMap<>();
  private final PandasMetadata pandas;
  private @Nullable StoredSchema arrow;

  Meaning(Footer footer) throws IOException {
    this.footer = footer;
    if (footer.metadata().isSetKey_value_metadata()) {
      footer
          .metadata()
          .getKey_value_metadata()
          .forEach(pair -> metadata.put(pair.getKey(), String.valueOf(pair.getValue())));
    }
    try {
      String stored = metadata.get(ARROW_SCHEMA);
      this.arrow = stored == null ? null : new StoredSchema(Base64.getMimeDecoder().decode(stored));
    } catch (IOException | RuntimeException unreadable) {
      // It is then compared as it is spelled, and any dictionary may matter.
    }
    this.pandas =
        new PandasMetadata(
            metadata.getOrDefault(PandasMetadata.KEY, arrow == null ? "" : arrow.pandas()),
            footer.metadata().getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum());
  }

  PandasMetadata pandas() {
    return pandas;
  }

  /** Says whether readers take a column's dictionary for its categories, in their order. */
  boolean hasCategories(Leaf leaf) {
    return pandas.isCategorical(leaf.path().toString())
        || (arrow != null
            ? arrow.hasDictionary(leaf.number())
            : metadata.containsKey(ARROW_SCHEMA));
  }

  /**
   * Returns what is equal for files that can be joined. Another writer's statistics would be judged
   * by the first one's known faults, and some readers take one list of categories for a whole file.
   */
  String shape() throws IOException {
    Map<String, String> meant = new TreeMap<>(metadata);
    meant.computeIfPresent(PandasMetadata.KEY, (key, json) -> pandas.meaning());
    meant.computeIfPresent(ARROW_SCHEMA, (key, stored) -> arrow == null ? stored : arrow.meaning());
    CRC32C categories = new CRC32C();
    for (RowGroup group : footer.metadata().getRow_groups().stream().limit(1).toList()) {
      for (Leaf leaf : footer.leaves()) {
        boolean fixed =
            pandas.isCategorical(leaf.path().toString())
                || (arrow != null && arrow.isOrdered(leaf.number()));
        Page first = fixed ? footer.chunk(group, leaf).dictionary() : null;
        if (first != null) {
          first
              .stored()
              .copyTo(
                  new CheckedOutputStream(OutputStream.nullOutputStream(), categories), 1 << 16);
        }
      }
    }
    FileMetaData all = footer.metadata();
    return List.of(
            all.getSchema().stream().skip(1).toList(),
            String.valueOf(all.getCreated_by()),
            meant,
            categories.getValue())
        .toString();
  }
}
