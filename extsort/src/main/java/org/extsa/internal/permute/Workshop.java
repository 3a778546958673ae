package org.extsa.internal.permute;

import java.io.IOException;
import java.nio.file.FileSystemException;
import org.extsa.Options;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.Scratch;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.job.Monitor;
import org.extsa.internal.job.Phase;
import org.extsa.internal.run.Run;

/** The open files, scratch and sizes of an operation on a text and its suffix array. */
public record Workshop(
    Run run, IndexedText index, OpenFile text, OpenFile array, Scratch scratch, BucketPlan plan) {
  /** An operation. */
  @FunctionalInterface
  public interface Work<T> {
    T run(Workshop shop) throws IOException;
  }

  /** Runs an operation, and throws if the text has changed meanwhile. */
  public static <T> T with(Run run, IndexedText index, Scratch scratch, Work<T> work)
      throws IOException {
    Options options = run.options();
    BucketPlan plan =
        BucketPlan.of(index.text(), index.length(), options.memory(), options.threads());
    run.monitor().setInputBytes(index.textInfo().size());
    try (OpenFile text = run.storage().read(index.text());
        OpenFile array = run.storage().read(index.array())) {
      T result = work.run(new Workshop(run, index, text, array, scratch, plan));
      if (run.storage().statFile(index.text()).isModifiedSince(index.textInfo())) {
        throw new FileSystemException(index.text().toString(), null, "changed while it was read");
      }
      return result;
    }
  }

  public Monitor monitor() {
    return run.monitor();
  }

  /** Begins a phase that advances by one for each symbol. */
  public Phase begin(String name, double share) {
    return monitor().begin(0, name, share, plan.length());
  }

  public int symbolBytes() {
    return index.symbols().bytes();
  }

  public NumberReader newTextReader() {
    return new NumberReader(text, symbolBytes(), plan.bufferBytes());
  }

  /** Returns empty buckets of positions, for records of numbers of these widths. */
  public Buckets newBuckets(String name, int writers, int... widths) {
    return new Buckets(scratch, name, writers, plan.buckets(), plan.pageBytes(), widths);
  }
}
