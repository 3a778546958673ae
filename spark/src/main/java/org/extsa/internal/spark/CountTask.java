package org.extsa.internal.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.TaskCompletionListener;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.TextSearch;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.AsciiCapitals;
import org.extsa.internal.shards.Shard;

/** Counts all patterns in one shard, and gives a row for each that occurs. */
record CountTask(
    HadoopStore store, List<Shard> shards, SymbolType symbols, boolean upper, long memory)
    implements Function2<Integer, Iterator<byte[]>, Iterator<Row>> {
  @Override
  public Iterator<Row> call(Integer number, Iterator<byte[]> batches) throws IOException {
    if (!batches.hasNext()) {
      return Collections.emptyIterator();
    }
    // The rows are computed as Spark asks for them, so the shard stays open until the task ends.
    Resources held = new Resources();
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) task -> Uncheck.run(held::close));
    Shard shard = shards.get(number);
    TaskFolder local = held.add(new TaskFolder());
    Path folder = store.fetch(shard, local);
    Options options = TaskFolder.options(memory, symbols);
    Path text = folder.resolve(Shard.TEXT);
    TextSearch open = held.add(TextSearch.open(text, options));
    shard.requireTable(local.storage(), folder);
    return Batch.flatMap(batches, batch -> Uncheck.get(() -> count(open, batch)));
  }

  /** The list may know of capitals where a shard does not. */
  private List<Row> count(TextSearch shard, Batch patterns) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (byte[] pattern : patterns.items()) {
      long count = shard.count(upper ? AsciiCapitals.of(pattern) : pattern);
      if (count > 0) {
        rows.add(RowFactory.create(pattern, count));
      }
    }

    return rows;
  }
}
