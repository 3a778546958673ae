package org.extsa.spark.stores;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.extsa.internal.spark.TwoWriters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsTest {
  @Test
  void holdsAnIndex(@TempDir Path folder) throws IOException {
    try (MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build()) {
      StoreContract.holds(
          cluster.getURI() + "/index", Map.of("dfs.replication", "1"), folder.resolve("copy"));
      StoreContract.takesTwoWriters(
          cluster.getURI() + "/writers",
          Map.of(
              "dfs.replication",
              "1",
              "dfs.client.block.write.locateFollowingBlock.initial.delay.ms",
              "5",
              "dfs.client.block.write.locateFollowingBlock.retries",
              "12"),
          TwoWriters.Promise.FENCE,
          folder);
    }
  }
}
