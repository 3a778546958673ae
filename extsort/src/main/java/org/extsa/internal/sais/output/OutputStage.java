package org.extsa.internal.sais.output;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.pass.PassState;

/** How far the array is durably written, and the pass at that moment. */
public record OutputStage(Written written, PassState pass) implements Stage {
  @Override
  public List<ScratchFile> grown() {
    return List.of(pass.queue().lists().file());
  }

  @Override
  public List<ScratchFile> own() {
    return List.of(pass.queue().tails().file());
  }

  @Override
  public void save(StateWriter out) throws IOException {
    written.save(out);
    pass.save(out);
  }

  public static OutputStage load(StateReader in) throws IOException {
    return new OutputStage(Written.load(in), PassState.load(in));
  }
}
