package org.extsa.internal.corpus.cut;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dataset.Destination;
import org.extsa.internal.corpus.dataset.DocumentReader;
import org.extsa.internal.corpus.dataset.OutputNames;
import org.extsa.internal.corpus.dataset.Splits;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.Resources;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.Origin;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.publish.StagedFile;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of a removal: the records, the ranges and the matches. Each is complete before the
 * first replaces anything.
 */
final class CutOutputs implements Closeable {
  private final Resources held;
  private final Documents documents;
  private final Removal removal;
  private final Origin origin;
  private final Destination destination;
  private final @Nullable StagedFile ranges;
  private final @Nullable StagedFile matches;

  CutOutputs(
      Operation operation,
      Documents documents,
      List<DocumentReader> sides,
      Removal removal,
      boolean repeats)
      throws IOException {
    this.documents = documents;
    this.removal = removal;
    OutputRules.checkDistinct(paths());
    if (removal.matches().isPresent()) {
      OutputNames.requireJsonLines(removal.matches().get());
    }
    List<InputFiles> inputs = sides.stream().map(DocumentReader::files).toList();
    if (repeats && removal.output().isPresent()) {
      Splits.refuse(operation, inputs.get(0), documents, removal);
    }
    this.origin = inputs.get(0).origin();
    if (removal.output().isPresent()) {
      sides
          .get(0)
          .tellContents((file, content) -> origin.add(file, content.bytes(), content.hash()));
    }
    try (Resources opened = new Resources()) {
      this.destination =
          opened.add(Destination.claim(operation, documents, sides.get(0), removal, inputs));
      this.ranges =
          removal.ranges().isEmpty()
              ? null
              : opened.add(new StagedFile(operation, removal.ranges().get(), inputs));
      this.matches =
          removal.matches().isEmpty()
              ? null
              : opened.add(new StagedFile(operation, removal.matches().get(), inputs));
      this.held = opened.handOver();
    }
  }

  private List<Path> paths() {
    return Stream.of(removal.output(), removal.ranges(), removal.matches())
        .flatMap(Optional::stream)
        .toList();
  }

  SortFolder openSortFolder(Operation sorting) throws IOException {
    if (paths().isEmpty()) {
      return SortFolder.beside(sorting, documents.paths().get(0));
    }
    Path output = paths().get(0);
    return new SortFolder(
        sorting, removal.mirrors() ? output : OutputRules.parentOf(output), output);
  }

  /** Refuses, between the reading and the sort, to replace what other inputs gave. */
  void requireReplaceable() throws IOException {
    origin.requireReplaceable();
  }

  Destination destination() {
    return destination;
  }

  @Nullable OutputStream ranges() {
    return ranges == null ? null : ranges.out();
  }

  @Nullable OutputStream matches() {
    return matches == null ? null : matches.out();
  }

  /** The destination must have been sealed. */
  void publish() throws IOException {
    List<StagedFile> lists = Stream.of(ranges, matches).filter(Objects::nonNull).toList();
    for (StagedFile list : lists) {
      list.seal();
    }
    for (StagedFile list : lists) {
      list.publish(FileKind.RANGES);
    }
    destination.publish();
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}
