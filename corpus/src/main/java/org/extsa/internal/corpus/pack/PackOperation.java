package org.extsa.internal.corpus.pack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.Options;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.dataset.DocumentReader;
import org.extsa.internal.corpus.dataset.OutputNames;
import org.extsa.internal.corpus.dataset.SummaryFigures;
import org.extsa.internal.corpus.packed.PackWriter;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.corpus.packed.SourcesWriter;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.FolderOutput;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.Origin;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.search.IndexFiles;

/** Reads documents into the files of a layout, and sorts them if it has an array. */
public final class PackOperation {
  /** Where the layout has a suffix array, reading takes this part of the time. */
  private static final double READING_SHARE = 0.08;

  private final Operation operation;
  private final Documents documents;
  private final DocumentReader reader;
  private final List<InputFiles> inputs;
  private final Lettering lettering;

  private PackOperation(Operation operation, Documents documents, boolean upper)
      throws IOException {
    this.lettering = new Lettering(operation, documents, upper, false);
    this.operation = operation;
    this.documents = documents;
    this.reader = new DocumentReader(operation, documents);
    this.inputs = List.of(reader.files());
    Origin origin = reader.files().origin();
    reader.tellContents((file, content) -> origin.add(file, content.bytes(), content.hash()));
  }

  static void requireIds(Documents documents, boolean lacking) throws IOException {
    if (lacking && documents.idField().isPresent()) {
      throw Causes.in(
          documents.paths().get(0),
          "no record has the id field " + FieldPath.quoted(documents.idField().get()));
    }
  }

  public static Summary pack(
      Storage storage,
      Options options,
      Documents documents,
      Path output,
      Layout layout,
      boolean upper)
      throws IOException {
    if (layout != Layout.EXTSA && documents.idField().isPresent()) {
      throw new IllegalArgumentException("the layout " + layout + " has no place for ids");
    }
    return SummaryFigures.of(
        storage,
        options,
        List.of(documents),
        operation -> new PackOperation(operation, documents, upper).write(output, layout));
  }

  private Summary write(Path output, Layout layout) throws IOException {
    PackWriter written =
        layout == Layout.INFINI_GRAM ? writeInfiniGram(output) : writeFiles(output, layout);
    return SummaryFigures.ofPacking(
        operation, reader, written.documents(), written.documentBytes(), written.length());
  }

  private PackWriter writeFiles(Path output, Layout layout) throws IOException {
    OutputNames.requirePlain(output);
    boolean sorts = layout == Layout.DEDUP_TOOL;
    Path array = PathNames.withSuffix(output, IndexFiles.TOOL_ARRAY);
    try (PackedFiles files = new PackedFiles(operation, output, layout, inputs);
        SortFolder work = new SortFolder(operation, OutputRules.parentOf(output), output);
        Workspace scratch = new Workspace(operation, work::file)) {
      if (sorts) {
        reader.files().requireOutside(array);
        OutputRules.checkAhead(operation, array, List.of());
      }
      operation.monitor().expect(Shares.of("read-documents", sorts ? READING_SHARE : 1));
      SourcesWriter sources = sorts ? null : files.withSources();
      reader.read(
          sources == null ? files.writer() : sources, lettering.steering(files.writer()), scratch);
      reader.requireFieldsUsed(List.of(reader));
      requireIds(documents, sources != null && sources.lacksIds());
      files.seal();
      if (sorts) {
        // Before the data is in place, so that it does not stand beside an older array for hours.

        operation.monitor().weigh(1 - READING_SHARE);
        SortFolder.sortBytes(operation, files.stagedText(), array);
      }
      files.publish();
      work.succeed();
      return files.writer();
    }
  }

  private PackWriter writeInfiniGram(Path folder) throws IOException {
    try (FolderOutput output = new FolderOutput(operation, folder, inputs);
        SortFolder work = new SortFolder(operation, folder, folder)) {
      InfiniGramShard shard = new InfiniGramShard(operation, output, work);
      reader.files().walk(output::noteInput);
      PackWriter written = shard.write(reader, lettering, READING_SHARE);
      output.publish();
      work.succeed();
      return written;
    }
  }
}
