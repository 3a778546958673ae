package org.extsa.corpus.tables;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** A format of rows, as another program writes and reads it. */
interface Table {
  String extension();

  /** Says whether it has nulls and lists. If not, each row has one turn. */
  default boolean nests() {
    return true;
  }

  void write(List<Row> rows, Path file, Random random) throws Exception;

  /** Also asserts that each row has its {@link Row#noteOf note}. */
  List<Row> read(Path file) throws Exception;
}
