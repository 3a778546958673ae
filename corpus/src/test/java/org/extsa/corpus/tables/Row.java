package org.extsa.corpus.tables;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record as the tests see it, with its documents in this order. */
record Row(int id, @Nullable String text, List<String> turns) {
  /** What a table has in a column without documents. Every third row has the same. */
  static String noteOf(int id) {
    return id % 3 == 0 ? "usual" : "note-" + id + "-only";
  }

  List<String> documents() {
    return Stream.concat(Stream.ofNullable(text), turns.stream()).toList();
  }
}
