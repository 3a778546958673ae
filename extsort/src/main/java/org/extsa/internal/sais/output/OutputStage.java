package org.extsa.internal.sais.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Bookmark;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.pass.PassState;
import org.extsa.internal.transform.Transform;

/**
 * How many ranks are durably written, and the pass at that moment.
 *
 * @param preceding the place in each block's stream of {@link Preceding}, if there are any
 */
public record OutputStage(long ranks, Written written, PassState pass, List<Bookmark> preceding)
    implements Stage {
  @Override
  public List<ScratchFile> grown() {
    List<ScratchFile> files = new ArrayList<>(Transform.filesOf(written.transform()));
    files.add(pass.queue().lists().file());
    return files;
  }

  @Override
  public List<ScratchFile> own() {
    return List.of(pass.queue().tails().file());
  }

  @Override
  public void save(StateWriter out) throws IOException {
    written.save(out.number(ranks));
    pass.save(out);
    Bookmark.saveAll(preceding, out);
  }

  public static OutputStage load(StateReader in) throws IOException {
    return new OutputStage(in.number(), Written.load(in), PassState.load(in), Bookmark.loadAll(in));
  }
}
