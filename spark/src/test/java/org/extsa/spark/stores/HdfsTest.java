package org.extsa.spark.stores;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsTest {
  @Test
  void holdsAnIndex(@TempDir Path folder) throws IOException {
    try (MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build()) {
      StoreContract.holds(
          cluster.getURI() + "/index", Map.of("dfs.replication", "1"), folder.resolve("copy"));
    }
  }
}
