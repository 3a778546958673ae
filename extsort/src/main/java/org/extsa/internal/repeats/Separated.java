package org.extsa.internal.repeats;

import java.io.IOException;
import org.extsa.internal.build.ScratchBuild;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.ScratchFolder;

/**
 * Finds an order of a packed text in which a suffix that ends early never sorts between two that go
 * on. The generalized order is one, and so is the plain one if no document holds the separator.
 */
final class Separated {
  private Separated() {}

  /** Takes the array as it is, or else sorts a generalized one in scratch. */
  static IndexedText order(
      Operation operation, IndexedText index, PackedText packed, ScratchFolder space)
      throws IOException {
    packed.requireSymbols(index.text(), index.symbols());
    if (index.generalized() || separatorIsFree(operation, index, packed)) {
      return index;
    }
    operation.monitor().weigh(0.55);
    IndexedText sorted = ScratchBuild.sortGeneralized(operation, index.text(), packed, space);
    operation.monitor().weigh(0.45);
    return sorted;
  }

  private static boolean separatorIsFree(Operation operation, IndexedText index, PackedText packed)
      throws IOException {
    try (OpenFile text = operation.storage().read(index.text());
        OpenFile array = operation.storage().read(index.array())) {
      // The suffixes that start with the separator come last.
      long rank = index.length() - packed.table().documents() - 1;
      return rank < 0
          || NumberReader.at(
                  text, index.symbols().bytes(), NumberReader.at(array, index.width(), rank))
              != packed.separator();
    }
  }
}
