package org.extsa.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.Function2;
import org.extsa.Options;
import org.extsa.internal.corpus.gateway.ShardWriter;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.shards.Shard;

/** Packs a shard on the executor's disk, and sorts and publishes it unless the store has it. */
record BuildTask(
    ShardStore store,
    ShardStore.Basis basis,
    BuildSettings settings,
    int firstNumber,
    boolean fm,
    boolean upper)
    implements Function2<Integer, Iterator<byte[]>, Iterator<String>> {
  /** Enough of SHA-256 that two contents never share a name. */
  private static final int CONTENT_ID_BYTES = 16;

  @Override
  public Iterator<String> call(Integer partition, Iterator<byte[]> batches)
      throws IOException, NoSuchAlgorithmException {
    if (!batches.hasNext()) {
      // A long document has covered this shard's whole stretch.
      return Collections.emptyIterator();
    }
    MessageDigest content = MessageDigest.getInstance("SHA-256");
    content.update(
        (byte)
            (settings.sources() == null
                ? settings.symbols().bytes()
                : -settings.symbols().bytes()));
    content.update(((fm ? "fm" : "") + (upper ? "upper" : "")).getBytes(UTF_8));
    int number = firstNumber + partition;
    List<String> names = Shard.files(settings.sources() != null, fm);
    Options options = TaskFolder.options(settings.memory(), settings.symbols());
    try (TaskFolder local = new TaskFolder();
        ShardWriter writer =
            new ShardWriter(new Operation(options, local.storage()), local.folder(), upper)) {
      write(batches, writer, content);
      Shard shard = writer.pack();
      String id = HexFormat.of().formatHex(content.digest(), 0, CONTENT_ID_BYTES);
      String folder = store.findWhole(basis, number, id, names);
      if (folder == null) {
        ShardWriter.sort(local.storage(), options, local.folder(), fm);
        folder = store.publish(basis, number, id, names, local.storage(), local.folder());
      }
      return List.of(
              folder + " " + shard.documents() + " " + shard.length() + " " + shard.checksum())
          .iterator();
    }
  }

  static Shard parseResult(String result) {
    String[] parts = result.split(" ", -1);
    return new Shard(parts[0], Long.parseLong(parts[1]), Long.parseLong(parts[2]), parts[3]);
  }

  private void write(Iterator<byte[]> batches, ShardWriter writer, MessageDigest content)
      throws IOException {
    while (batches.hasNext()) {
      for (byte[] document : Batch.ofBytes(batches.next()).items()) {
        content.update(ByteBuffer.allocate(Integer.BYTES).putInt(document.length).array());
        content.update(document);
        if (settings.sources() != null) {
          SourceColumns.write(document, writer);
        } else {
          writer.add(document);
        }
      }
    }
  }
}
