package org.extsa.internal.corpus.format.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.parquet.format.RowGroup;
import org.extsa.internal.io.bytes.Region;

/** All that could be recovered from a file. */
public final class StoredBytes {
  private StoredBytes() {}

  /** Returns a character for each of its bytes, and then for those of any decompressed pages. */
  public static String of(Path file) throws IOException {
    StringBuilder all = new StringBuilder(Files.readString(file, ISO_8859_1));
    if (file.toString().endsWith(".parquet")) {
      Footer footer = Footer.read(Region.of(Files.readAllBytes(file)));
      for (RowGroup group : footer.metadata().getRow_groups()) {
        for (Leaf leaf : footer.leaves()) {
          Chunk.Pages pages = footer.chunk(group, leaf).pages();
          for (Page page; (page = pages.next()) != null; ) {
            all.append(new String(page.open(1 << 20, 1 << 20).readAllBytes(), ISO_8859_1));
          }
        }
      }
    }
    return all.toString();
  }
}
