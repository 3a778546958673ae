package org.extsa.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.util.SerializableConfiguration;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Packer;
import org.extsa.fixtures.Effort;
import org.extsa.internal.io.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Local files stand in for the stores. The profile {@code stores} has real ones. */
class ListSwapTest {
  @ParameterizedTest
  @CsvSource({"hdfs, FENCE, 7", "other, NOTHING, 15", "file, FENCE, 40"})
  void twoWritersLeaveOneWholeIndex(
      String scheme, TwoWriters.Promise promise, int stride, @TempDir java.nio.file.Path folder)
      throws IOException {
    try (RawLocalFileSystem files = storeOf(scheme)) {
      files.initialize(files.getUri(), new Configuration());
      TwoWriters writers = new TwoWriters(files, folder + "/store", promise, folder);
      writers.interleave(Effort.of(stride, 1));
      writers.kill();
    }
  }

  @Test
  void oneMachineCannotWriteWhileSparkHasALocalFolder(@TempDir java.nio.file.Path folder)
      throws IOException {
    java.nio.file.Path index = folder.resolve("index");
    Documents documents = Documents.in(Files.writeString(folder.resolve("a.txt"), "ab"));
    Packer local = new Packer(org.extsa.Options.builder().memory(32 << 20).build());
    HadoopStore store =
        new HadoopStore(
            new Path(index.toUri()), new SerializableConfiguration(new Configuration()));
    try (Resources held = new Resources()) {
      assertThat(new ListSwap(store, Mode.OPEN, held).earlier).isNull();
      assertThatThrownBy(() -> local.index(documents, index)).hasMessageContaining("by another");
    }
  }

  private static RawLocalFileSystem storeOf(String scheme) {
    return new RawLocalFileSystem() {
      @Override
      public URI getUri() {
        return URI.create(scheme + ":///");
      }

      @Override
      public boolean rename(Path from, Path to) throws IOException {
        return (scheme.equals("file") || !exists(to)) && super.rename(from, to);
      }

      @Override
      @SuppressWarnings("deprecation") // It is what HDFS gives FileContext.
      protected void rename(Path from, Path to, Options.Rename... options) throws IOException {
        Files.move(
            pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
      }

      /** Hadoop would start a process for each mode. */
      @Override
      public void setPermission(Path path, FsPermission mode) {}

      @Override
      public boolean hasPathCapability(Path path, String capability) {
        return false;
      }
    };
  }
}
