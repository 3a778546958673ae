package org.extsa.internal.corpus.place;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.bytes.FileOutput;
import org.extsa.internal.corpus.read.InputFiles;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Ownership;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.run.Output;
import org.extsa.internal.run.Run;

/** An {@link Output} that is written as a stream. */
public final class StagedFile implements Closeable {
  private final Run run;
  private final Output output;
  private final FileOutput out;

  public StagedFile(Run run, Path target, List<InputFiles> inputs) throws IOException {
    for (InputFiles files : inputs) {
      files.requireOutside(target);
      files.requireOutside(Manifests.pathOf(target));
    }
    this.run = run;
    try (Resources held = new Resources()) {
      this.output = held.add(Output.claim(run, target, List.of()));
      this.out = new FileOutput(run, output.staged());
      held.handOver();
    }
  }

  public FileOutput out() {
    return out;
  }

  public Path target() {
    return output.target();
  }

  public Path staged() {
    return output.staged();
  }

  /** Makes what was written durable, and returns its digest. */
  public Digest seal() throws IOException {
    out.finish().sync();
    out.close();
    return Ownership.digest(run.storage(), output.staged(), bytes -> run.monitor().checkRunning());
  }

  public void publish(Manifest manifest) throws IOException {
    output.publish(manifest);
  }

  /** Seals and publishes a file whose manifest says only what it is. */
  public void publish(FileKind kind) throws IOException {
    publish(Manifest.ofPlain(kind, SymbolType.U8, seal()));
  }

  @Override
  public void close() throws IOException {
    try (output) {
      out.close();
    }
  }
}
