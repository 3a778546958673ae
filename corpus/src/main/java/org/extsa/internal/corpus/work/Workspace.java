package org.extsa.internal.corpus.work;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.extsa.SymbolType;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.SortedSpill;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Operation;

/** The scratch files of an operation, or of a part of it. Closing deletes them. */
public final class Workspace implements Closeable {
  private final Resources held = new Resources();
  private final Operation operation;
  private final Function<String, Path> files;

  /** Takes the function that gives each name its file. */
  public Workspace(Operation operation, Function<String, Path> files) {
    this.operation = operation;
    this.files = files;
  }

  /** Returns a workspace whose names start with a prefix. The caller closes it. */
  public Workspace part(String prefix) {
    return new Workspace(operation, name -> path(prefix + "-" + name));
  }

  public Operation operation() {
    return operation;
  }

  public Monitor monitor() {
    return operation.monitor();
  }

  public CutPlan plan() {
    return new CutPlan(operation.options().memory(), operation.options().threads());
  }

  public SymbolType symbols() {
    return operation.symbols();
  }

  public Path path(String name) {
    return files.apply(name);
  }

  public FileOutput create(String name) throws IOException {
    return create(name, plan().bufferBytes());
  }

  public FileOutput create(String name, int bufferBytes) throws IOException {
    Path path = path(name);
    held.add((Closeable) () -> operation.storage().delete(path));
    return held.add(new FileOutput(operation.storage(), path, new byte[bufferBytes]));
  }

  public SortedSpill sorter(String name) throws IOException {
    return new SortedSpill(create(name), plan().bufferBytes(), done -> monitor().checkRunning());
  }

  public Spills spills(int bufferBytes) throws IOException {
    return new Spills(create("spill1", 4 * bufferBytes), create("spill2", bufferBytes));
  }

  /** Returns all that a file has been given, to be read until the operation has to stop. */
  public Region read(FileOutput file) throws IOException {
    return read(file.finish(), file.position());
  }

  public Region read(OpenFile file, long bytes) {
    return new Region(file, 0, bytes, done -> monitor().checkRunning());
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}
