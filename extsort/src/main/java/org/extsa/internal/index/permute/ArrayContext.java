package org.extsa.internal.index.permute;

import java.io.Closeable;
import java.io.IOException;
import org.extsa.Options;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.jspecify.annotations.Nullable;

/**
 * The open files, scratch and sizes of an operation on a text and its suffix array.
 *
 * @param terminated the text's documents, if the array is generalized
 */
public record ArrayContext(
    Operation operation,
    IndexedText index,
    OpenFile text,
    OpenFile array,
    @Nullable PackedText terminated,
    Scratch scratch,
    BucketPlan plan)
    implements Closeable {
  public static ArrayContext open(Operation operation, IndexedText index, Scratch scratch)
      throws IOException {
    Options options = operation.options();
    BucketPlan plan =
        BucketPlan.of(index.text(), index.length(), options.memory(), options.threads());
    scratch.readAheadWithin(4L * plan.bufferBytes() * plan.slices());
    operation.monitor().setInputBytes(index.textInfo().size());
    try (Resources held = new Resources()) {
      OpenFile text = held.add(operation.openInput(index.text()));
      OpenFile array = held.add(operation.openInput(index.array()));
      PackedText terminated =
          index.generalized()
              ? held.add(PackedText.openChecked(operation, index.text(), index.symbols()))
              : null;
      held.handOver();
      return new ArrayContext(operation, index, text, array, terminated, scratch, plan);
    }
  }

  public Monitor monitor() {
    return operation.monitor();
  }

  /** Begins a phase that advances by one for each symbol. */
  public Phase begin(String name) {
    return monitor().begin(0, name, plan.length());
  }

  public int symbolBytes() {
    return index.symbols().bytes();
  }

  /** Visits the terminators at the positions {@code from..to-1}. A plain array has none. */
  public void forEachTerminator(long from, long to, DocumentTable.EndVisitor visitor)
      throws IOException {
    if (terminated != null) {
      terminated.table().forEachEnd(from, to, visitor);
    }
  }

  public NumberReader newTextReader() {
    return new NumberReader(text, symbolBytes(), plan.bufferBytes());
  }

  /** Returns empty buckets of positions, for tuples of an offset and a number of so many bytes. */
  public Buckets newBuckets(String name, int writers, int valueBytes) {
    return new Buckets(
        scratch, name, writers, plan.buckets(), plan.pageBytes(), plan.offsetBytes(), valueBytes);
  }

  /** Throws if the text has changed meanwhile. */
  @Override
  public void close() throws IOException {
    try (text;
        array;
        terminated) {
      if (operation.storage().statFile(index.text()).isModifiedSince(index.textInfo())) {
        throw Causes.in(index.text(), "changed while it was read");
      }
    }
  }
}
