package org.extsa.internal.corpus.pack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.corpus.Packer;
import org.extsa.internal.build.Build;
import org.extsa.internal.corpus.place.FolderOutput;
import org.extsa.internal.corpus.place.Tally;
import org.extsa.internal.corpus.place.Workspace;
import org.extsa.internal.corpus.read.DocumentReader;
import org.extsa.internal.corpus.read.InputFiles;
import org.extsa.internal.io.Digest;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.OutputRules;

/** One call of {@link Packer}. */
public final class PackJob {
  /** Where the layout has a suffix array, reading takes this part of the time. */
  private static final double READING_SHARE = 0.08;

  private final Operation operation;
  private final DocumentReader reader;
  private final List<InputFiles> inputs;

  public PackJob(Operation operation, Documents documents) throws IOException {
    this.operation = operation;
    this.reader = new DocumentReader(operation, documents);
    this.inputs = List.of(reader.files());
  }

  public Tally write(Path output, Layout layout) throws IOException {
    PackWriter written =
        layout == Layout.INFINI_GRAM ? writeInfiniGram(output) : writeFiles(output, layout);
    long bytes = written.documentBytes();
    return new Tally(
        written.length(),
        written.documents(),
        written.documents(),
        bytes,
        bytes,
        reader.skipped(),
        List.of());
  }

  private PackWriter writeFiles(Path output, Layout layout) throws IOException {
    boolean sorts = layout == Layout.DEDUP_TOOL;
    Path array = Path.of(output + ".table.bin");
    try (PackedFiles files = new PackedFiles(operation, output, layout, inputs);
        Workspace workspace = Workspace.open(operation, OutputRules.parentOf(output), output)) {
      if (sorts) {
        reader.files().requireOutside(array);
        OutputRules.checkReplaceable(operation, array);
      }
      operation.monitor().expect(Shares.of("read-documents", sorts ? READING_SHARE : 1));
      reader.read(files.writer().sink(), workspace.file("record"));
      Digest digest = files.seal();
      if (sorts) {
        // Before the data is in place, so that it does not stand beside an older array for hours.
        Options bytes =
            operation.options().toBuilder().symbols(SymbolType.U8).width(Options.MIN_WIDTH).build();
        operation.monitor().weigh(1 - READING_SHARE);
        new Build(operation.with(bytes), array).from(files.text().staged());
      }
      files.publish(digest);
      workspace.succeed();
      return files.writer();
    }
  }

  private PackWriter writeInfiniGram(Path folder) throws IOException {
    try (FolderOutput output = new FolderOutput(operation, folder, inputs);
        Workspace workspace = Workspace.open(operation, folder, folder)) {
      InfiniGramShard shard = new InfiniGramShard(operation, output, workspace);
      reader.files().walk(output::noteInput);
      PackWriter written = shard.write(reader, READING_SHARE);
      output.publish();
      workspace.succeed();
      return written;
    }
  }
}
