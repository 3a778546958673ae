package org.extsa.internal.sais.pass;

import java.io.IOException;
import java.util.ArrayList;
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
 * @param records the place in each block's stream
 */
public record PassState(
    int range, long fromQueue, long fromSeeds, Fifos.Snapshot queue, List<Bookmark> records) {

  public void save(StateWriter out) throws IOException {
    queue.save(out.number(range).number(fromQueue).number(fromSeeds));
    out.number(records.size());
    for (Bookmark place : records) {
      place.save(out);
    }
  }

  public static PassState load(StateReader in) throws IOException {
    int range = in.upTo(Integer.MAX_VALUE);
    long fromQueue = in.number();
    long fromSeeds = in.number();
    Fifos.Snapshot queue = Fifos.Snapshot.load(in);
    List<Bookmark> records = new ArrayList<>();
    for (int i = in.length(); i > 0; i--) {
      records.add(Bookmark.load(in));
    }
    return new PassState(range, fromQueue, fromSeeds, queue, records);
  }
}
