package org.extsa.internal.sais.pass;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.stream.Bookmark;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.queue.Fifos;

/**
 * A pass between two rounds, for a later process to go on from.
 *
 * @param fromQueue the items of {@code range} that have been taken from the queue
 * @param fromSeeds the seeds that have been taken, of all ranges
 * @param tuples the place in each block's stream
 */
public record PassState(
    int range, long fromQueue, long fromSeeds, Fifos.Snapshot queue, List<Bookmark> tuples) {

  public void save(StateWriter out) throws IOException {
    queue.save(out.number(range).number(fromQueue).number(fromSeeds));
    Bookmark.saveAll(tuples, out);
  }

  public static PassState load(StateReader in) throws IOException {
    return new PassState(
        in.upTo(Integer.MAX_VALUE),
        in.number(),
        in.number(),
        Fifos.Snapshot.load(in),
        Bookmark.loadAll(in));
  }
}
