package org.extsa.internal.sais.pass;

import java.io.IOException;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/** The L-type suffixes, ascending: items without their range, and how many each range has. */
public record LSuffixes(RecordFormat format, Extent stream, long[] counts) implements Savable {
  @Override
  public void save(StateWriter out) throws IOException {
    out.format(format).extent(stream).numbers(counts);
  }

  public static LSuffixes load(StateReader in) throws IOException {
    return new LSuffixes(in.format(), in.extent(), in.numbers());
  }
}
