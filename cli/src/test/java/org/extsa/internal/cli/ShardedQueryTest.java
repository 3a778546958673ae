package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.extsa.fixtures.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardedQueryTest {
  private static final Path INDEX =
      Manual.ROOT.resolve("corpus/src/test/resources/format-1/sharded");

  @Test
  void searchesAndDescribesAFolderOfShards() {
    assertThat(Outcome.run("count", INDEX, "to be").succeeds()).isEqualTo("3\n");
    assertThat(Outcome.run("locate", INDEX, "be", "--documents", "--context", "4").succeeds())
        .isEqualTo("0\t3\tto \tbe\t or \n0\t16\t to \tbe\t\n1\t3\tto \tbe\t sur\n");
    assertThat(Outcome.run("info", INDEX).succeeds()).containsPattern("shards: +2");
    assertThat(Outcome.run("info", INDEX.resolve("shards.json"), "--json").succeeds())
        .contains("sharded-index");
  }

  @Test
  void refusesOtherFoldersAndOptions(@TempDir Path folder) {
    Outcome.run("count", folder, "be").fails(1, "has no shards.json");
    Outcome.run("count", INDEX, "be", "--sa", "other").fails(2, "takes no --sa");
    Outcome.run("count", INDEX, "1", "--symbols", "u16").fails(1, "is of u8 symbols");
  }
}
