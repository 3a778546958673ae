package org.extsa.internal.index.derive;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.format.Product;
import org.extsa.internal.index.permute.Answers;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.Bucket;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.OpenFile;

/** The document of each suffix of a packed text. A separator belongs to the one that it ends. */
final class DocumentArray {
  private DocumentArray() {}

  static Product write(ArrayContext context, OpenFile output, int width) throws IOException {
    IndexedText index = context.index();
    try (PackedText packed =
        PackedText.openChecked(context.operation(), index.text(), index.symbols())) {
      DocumentTable table = packed.table();
      Permutation permutation = Derivation.distribute(context, false);
      Answers documents = new Answers(context, "documents", Bits.toCount(table.documents() + 1));
      permutation.forEachBucket(
          "look-up",
          true,
          () -> {
            DocumentTable.Cursor cursor = table.cursor();
            return bucket -> {
              fill(bucket, cursor);
              bucket.answer(documents, 0);
            };
          });
      return new Product(
          width, permutation.write(documents, output, width), packed.details(Map.of()));
    }
  }

  private static void fill(Bucket bucket, DocumentTable.Cursor cursor) throws IOException {
    for (int from = 0, to; from < bucket.size(); from = to) {
      cursor.seek(bucket.start() + from);
      to = (int) Math.min(bucket.size(), cursor.end() + 1 - bucket.start());
      Arrays.fill(bucket.values(), from, to, cursor.document());
    }
  }
}
