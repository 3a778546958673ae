package org.extsa.internal.index.verify;

import java.io.IOException;
import org.extsa.RefusedException;
import org.extsa.internal.format.Confirmations;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;

/**
 * An array without a manifest. Only a proof ties it to its text, so that is made once and noted.
 */
public final class ForeignArray {
  private final Storage storage;
  private final IndexedText index;

  /** It names the files as they were before any proof, so a change during one voids its note. */
  private final String fact;

  public ForeignArray(Storage storage, IndexedText index) throws IOException {
    this.storage = storage;
    this.index = index;
    this.fact =
        String.join(
            "_",
            index.symbols().toString(),
            Freshness.stateOf(storage, index.array()),
            Freshness.stateOf(storage, index.text()),
            index.generalized()
                ? Freshness.stateOf(storage, PackedText.tableOf(index.text()))
                : "plain");
  }

  public boolean isProven() throws IOException {
    return Confirmations.contain(storage, index.array(), fact);
  }

  void noteProof() throws IOException {
    Confirmations.add(storage, index.array(), fact);
  }

  /** Refuses the array unless it is its text's. */
  public void prove(Operation operation) throws IOException {
    String fault = Verification.run(operation, index).fault();
    if (fault != null) {
      throw new RefusedException(
          RefusedException.Kind.INDEX_STALE,
          index.array(),
          "has no manifest, and is no array of the %s symbols of %s: %s"
              .formatted(index.symbols(), index.text(), fault));
    }
  }
}
