package org.extsa.internal.sais.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.junit.jupiter.api.Test;

class BlockListsTest {
  private static final Path FOLDER = Path.of("/scratch");

  @Test
  void savedListsWithWiderItemsThanCanBePackedAreDamaged() throws IOException {
    assertThat(loadWithItemsOf(Bits.MAX_PACKED).bits(0)).isEqualTo(Bits.MAX_PACKED);
    assertThatThrownBy(() -> loadWithItemsOf(Bits.MAX_PACKED + 1))
        .isInstanceOf(DamagedFileException.class)
        .hasMessageContaining("expected at most " + Bits.MAX_PACKED);
  }

  private static BlockLists loadWithItemsOf(int bits) throws IOException {
    try (Scratch scratch = new Scratch(new MemoryStorage(FOLDER), List.of(FOLDER), bytes -> {})) {
      ScratchFile state = scratch.create("state");
      StateWriter out = new StateWriter(state).file(scratch.create("lists"));
      out.number(1).integers(new int[] {bits}).number(64).numbers(new long[] {10}).number(0);
      out.finish();
      return BlockLists.load(new StateReader(scratch, state));
    }
  }
}
