package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.extsa.RefusedException;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.Bisection;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.stream.NumberReader;
import org.jspecify.annotations.Nullable;

/** Tells whether more than so many records of a haystack's first side hold a window. */
final class Holders {
  /** The records' starts may take one of so many parts of the memory, and so may the counters. */
  static final int PARTS = 32;

  private final DocumentTable records;
  private final long @Nullable [] starts;
  private final int most;

  /** Takes the records of the text that the haystack was kept of. */
  Holders(Workspace work, Haystack kept, DocumentTable ofWhole, long most) throws IOException {
    this.records = recordsOf(work, kept, ofWhole);
    this.most = (int) Math.min(most, records.documents());
    boolean fits =
        records.documents() < Math.min(1 << 30, work.plan().memory() / PARTS / Long.BYTES);
    this.starts = fits ? new long[(int) records.documents()] : null;
    if (starts != null) {
      new NumberReader(records.file(), Long.BYTES, ByteScanner.HEAD_BYTES)
          .open(0, starts.length)
          .readFully(starts, 0, starts.length);
    }
  }

  /** Each thread has two counters. */
  static void requireRoom(Workspace work, Path name, long most) throws RefusedException {
    long needed = PARTS * 2L * work.plan().threads() * 2 * (most + 1) * Long.BYTES;
    if (most >= 1 << 29 || needed > Math.max(1 << 20, work.plan().memory())) {
      throw new RefusedException(
          RefusedException.Kind.MEMORY_TOO_SMALL,
          name,
          "counting up to " + most + " records for a window needs more memory",
          most >= 1 << 29 ? -1 : needed);
    }
  }

  private static DocumentTable recordsOf(Workspace work, Haystack kept, DocumentTable ofWhole)
      throws IOException {
    FileOutput table = work.create("kept-records");
    DocumentTable.Cursor stretch = kept.table().cursor();
    DocumentTable.Cursor record = ofWhole.cursor();
    Haystack.Origin origin = kept.newOrigin();
    long latest = -1;
    for (long at = 0; at < kept.border(); at = stretch.end() + 1) {
      stretch.seek(at);
      record.seek(origin.of(at));
      if (record.document() != latest) {
        table.writeFixed(at, Long.BYTES);
      }
      latest = record.document();
    }
    table.writeFixed(kept.border(), Long.BYTES);
    return new DocumentTable(table.finish(), table.position() / Long.BYTES - 1);
  }

  /** Counts for one window after another. It looks records up only if there are enough copies. */
  final class Counter {
    private final DocumentTable.Cursor cursor = records.cursor();

    /** First so many {@link #known} records, ascending and distinct, and then positions. */
    private final long[] held = new long[2 * (most + 1)];

    private int known;
    private int size;

    void add(long position) throws IOException {
      if (known <= most) {
        held[size++] = position;
        if (size == held.length) {
          lookUp();
        }
      }
    }

    private void lookUp() throws IOException {
      Arrays.sort(held, known, size);
      for (int i = known; i < size; i++) {
        held[i] = recordAt(held[i]);
      }
      Arrays.sort(held, 0, size);
      known = 0;
      for (int i = 0; i < size; i++) {
        if (known == 0 || held[i] != held[known - 1]) {
          held[known++] = held[i];
        }
      }
      size = known;
    }

    private long recordAt(long position) throws IOException {
      if (starts == null) {
        cursor.seek(position);
        return cursor.document();
      }
      return Bisection.holding(starts, starts.length, position);
    }

    boolean areTooMany() throws IOException {
      if (size > most && known <= most) {
        lookUp();
      }
      return known > most;
    }

    void clear() {
      known = 0;
      size = 0;
    }
  }
}
