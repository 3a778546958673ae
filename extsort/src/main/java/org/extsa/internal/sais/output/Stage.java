package org.extsa.internal.sais.output;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.jspecify.annotations.Nullable;

/** How far the array is durably written, and all that a later process needs to go on from there. */
public interface Stage extends Savable {

  /** Returns the files that earlier stages have named too, and that have grown since. */
  List<ScratchFile> grown();

  /** Returns the files that no later stage needs. */
  default List<ScratchFile> own() {
    return List.of();
  }

  /** Reads what a stage has saved. */
  @FunctionalInterface
  interface Reader<S extends Stage> {
    S read(StateReader in) throws IOException;
  }

  /** Keeps the stages for a later process. */
  interface Keeper {
    /** Returns the stage that an earlier process reached. */
    <S extends Stage> @Nullable S last(Reader<S> reader) throws IOException;

    /** Told of a stage once it is durable, and before the scratch that it has read is freed. */
    void reached(Stage stage) throws IOException;
  }
}
