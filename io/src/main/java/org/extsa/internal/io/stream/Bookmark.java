package org.extsa.internal.io.stream;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A place in a stream that is read backward. The file can be cut there, and reading can go on from
 * there in a later process.
 *
 * @param end where the current frame ends
 * @param taken the tuples already read from that frame
 */
public record Bookmark(long end, long taken) {

  /** Returns the frames that are left, the current one included. */
  public Extent rest(Extent stream) {
    return new Extent(stream.file(), stream.start(), end);
  }

  public void save(StateWriter out) throws IOException {
    out.number(end).number(taken);
  }

  public static Bookmark load(StateReader in) throws IOException {
    return new Bookmark(in.number(), in.number());
  }

  public static void saveAll(List<Bookmark> places, StateWriter out) throws IOException {
    out.number(places.size());
    for (Bookmark place : places) {
      place.save(out);
    }
  }

  public static List<Bookmark> loadAll(StateReader in) throws IOException {
    List<Bookmark> places = new ArrayList<>();
    for (int i = in.length(); i > 0; i--) {
      places.add(load(in));
    }
    return places;
  }
}
