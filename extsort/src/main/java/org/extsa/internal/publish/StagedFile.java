package org.extsa.internal.publish;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/** An {@link Output} that is written as a stream. */
public final class StagedFile implements Closeable {
  private static final Set<FileKind> DOCUMENTS =
      EnumSet.of(FileKind.RECORDS, FileKind.CORPUS, FileKind.TEXT);

  private final Operation operation;
  private final List<InputFiles> inputs;
  private final Origin origin;
  private final Output output;
  private final FileOutput out;
  private @Nullable Digest sealed;

  public StagedFile(Operation operation, Path target, List<InputFiles> inputs) throws IOException {
    for (InputFiles files : inputs) {
      files.requireOutside(target);
      files.requireOutside(Manifests.pathOf(target));
    }
    OutputRules.checkPlace(operation.storage(), target, List.of());
    Privacy privacy = Privacy.ofFiles(operation.storage(), target, inputs);
    this.operation = operation;
    this.inputs = inputs;
    byte[] buffer = new byte[ByteScanner.bufferBytes(operation.options().memory())];
    try (Resources held = new Resources()) {
      this.output = held.add(Output.claim(operation, target, privacy, true));
      this.out = new FileOutput(operation.storage(), output.staged(), buffer);
      held.handOver();
    }
    this.origin = InputFiles.originOf(inputs);
    Manifest replaced = output.replacedDocuments();
    if (replaced != null) {
      Set<Long> missing = origin.missingOf(InputHashes.in(replaced));
      origin.checkBy(
          () -> {
            if (!missing.isEmpty()) {
              throw Origin.madeOfOthers(target);
            }
          });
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

  /** Makes what was written durable, the first time, and returns its digest. */
  public Digest seal() throws IOException {
    if (sealed == null) {
      origin.requireReplaceable();
      out.finish().sync();
      out.close();
      // What is made of the staged file takes its mode from it.
      output.applyPrivacy();
      sealed = Freshness.digest(operation, output.staged());
    }
    Manifest replaced = output.replacedDocuments();
    if (replaced != null && InputHashes.in(replaced).isEmpty() && !sealed.equals(replaced.data())) {
      throw Origin.unlikeEarlier(target());
    }
    return sealed;
  }

  public void publish(Manifest manifest) throws IOException {
    if (DOCUMENTS.contains(manifest.kind())) {
      Map<String, Long> details = InputHashes.toDetails(origin.hashes());
      details.putAll(manifest.details());
      output.publish(manifest.as(manifest.kind(), details));
    } else {
      output.publish(manifest);
    }
  }

  /** Seals and publishes a file whose manifest says only what it is. */
  public void publish(FileKind kind) throws IOException {
    publish(Manifest.ofPlain(kind, SymbolType.U8, seal()));
    if (kind == FileKind.RECORDS) {
      Surroundings.settle(operation.storage(), target(), inputs);
    }
  }

  @Override
  public void close() throws IOException {
    try (output) {
      out.close();
    }
  }
}
