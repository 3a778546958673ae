package org.extsa.internal.spark;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.Function2;
import org.extsa.Options;
import org.extsa.internal.corpus.gateway.ShardWriter;
import org.extsa.internal.shards.Attempts;
import org.extsa.internal.shards.Shard;

/** Packs a shard on the executor's disk, and sorts and publishes it unless the store has it. */
record BuildTask(
    HadoopStore store,
    Attempts attempts,
    Mode mode,
    BuildSettings settings,
    int firstNumber,
    boolean fm,
    boolean upper)
    implements Function2<Integer, Iterator<byte[]>, Iterator<String>> {
  @Override
  public Iterator<String> call(Integer partition, Iterator<byte[]> batches) throws IOException {
    if (!batches.hasNext()) {

      return Collections.emptyIterator();
    }
    int number = firstNumber + partition;
    List<String> names = Shard.files(settings.sources() != null, fm);
    Options options = TaskFolder.options(settings.memory(), settings.symbols());
    try (TaskFolder local = new TaskFolder();
        ShardWriter writer = new ShardWriter(local.storage(), options, local.folder(), upper)) {
      write(batches, writer);
      Shard packed = writer.pack();
      String content = Attempts.contentOf(local.storage(), local.folder(), fm, done -> {});
      Shard shard = store.findFinished(packed, attempts.left(store, number, content), names, mode);
      if (shard == null) {
        shard = packed.in(attempts.newFolder(number, content));
        ShardWriter.sort(local.storage(), options, local.folder(), fm);
        store.publish(shard, names, mode, local.storage(), local.folder());
      }
      return List.of(
              shard.folder()
                  + " "
                  + shard.documents()
                  + " "
                  + shard.length()
                  + " "
                  + shard.checksum())
          .iterator();
    }
  }

  static Shard parseResult(String result) {
    String[] parts = result.split(" ", -1);
    return new Shard(parts[0], Long.parseLong(parts[1]), Long.parseLong(parts[2]), parts[3]);
  }

  private void write(Iterator<byte[]> batches, ShardWriter writer) throws IOException {
    while (batches.hasNext()) {
      for (byte[] document : Batch.ofBytes(batches.next()).items()) {
        if (settings.sources() != null) {
          SourceColumns.write(document, writer);
        } else {
          writer.add(document);
        }
      }
    }
  }
}
