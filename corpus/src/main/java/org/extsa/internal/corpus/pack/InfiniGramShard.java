package org.extsa.internal.corpus.pack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.extsa.SymbolType;
import org.extsa.corpus.Layout;
import org.extsa.internal.build.BuildSpec;
import org.extsa.internal.corpus.bytes.ByteScanner;
import org.extsa.internal.corpus.bytes.FileOutput;
import org.extsa.internal.corpus.place.FolderOutput;
import org.extsa.internal.corpus.place.Workspace;
import org.extsa.internal.corpus.read.DocumentReader;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;

/**
 * Writes one shard of an infini-gram index. Its table orders suffixes by their bytes, which is the
 * order of tokens whose bytes are reversed, and holds byte offsets.
 */
final class InfiniGramShard {
  private static final Path TEXT = Path.of("tokenized.0");
  private static final Path OFFSETS = Path.of("offset.0");
  private static final Path TABLE = Path.of("table.0");
  private static final int BATCH = 2048;
  private static final double CONVERTING_SHARE = 0.04;

  private final Operation operation;
  private final FolderOutput output;
  private final Workspace workspace;
  private final SymbolType symbols;

  InfiniGramShard(Operation operation, FolderOutput output, Workspace workspace)
      throws IOException {
    this.operation = operation;
    this.output = output;
    this.workspace = workspace;
    this.symbols = operation.options().symbols().orElse(SymbolType.U8);
    for (Path name : List.of(TEXT, OFFSETS, TABLE)) {
      output.requireReplaceable(name);
    }
  }

  PackWriter write(DocumentReader reader, double readingShare) throws IOException {
    int width = symbols.bytes();
    Path reversed = workspace.file("text");
    PackWriter writer;
    try (FileOutput text = new FileOutput(operation, output.stage(TEXT));
        FileOutput offsets = new FileOutput(operation, output.stage(OFFSETS));
        OpenFile copy = operation.storage().write(reversed)) {
      writer = new PackWriter(text, offsets, Layout.INFINI_GRAM, symbols);
      operation
          .monitor()
          .expect(Shares.of("read-documents", readingShare).and("convert", CONVERTING_SHARE));
      reader.read(writer.sink(), workspace.file("record"));
      writer.end();
      offsets.finish().sync();
      OpenFile tokens = text.finish();
      tokens.sync();
      convert(
          tokens,
          width,
          copy,
          width,
          token -> Long.reverseBytes(token) >>> Byte.SIZE * (Long.BYTES - width));
    }
    double sorting = 1 - readingShare - 2 * CONVERTING_SHARE;
    IndexedText sorted =
        workspace.sort(reversed, BuildSpec.fromBudget(operation.options()), sorting);
    try (OpenFile array = operation.storage().read(sorted.array());
        OpenFile table = operation.storage().write(output.stage(TABLE))) {
      convert(
          array,
          sorted.width(),
          table,
          Widths.least(writer.length() * width),
          position -> position * width);
      table.sync();
    }
    return writer;
  }

  private void convert(
      OpenFile from, int fromWidth, OpenFile to, int toWidth, LongUnaryOperator change)
      throws IOException {
    int bufferBytes = ByteScanner.bufferBytes(operation.options());
    long length = from.size() / fromWidth;
    NumberReader in = new NumberReader(from, fromWidth, bufferBytes).open(0, length);
    NumberWriter out = new NumberWriter(to, toWidth, bufferBytes).open(0);
    long[] batch = new long[BATCH];
    try (Phase phase = operation.monitor().begin(0, "convert", length)) {
      for (int count; (count = in.read(batch, 0, BATCH)) > 0; phase.advance(count)) {
        for (int i = 0; i < count; i++) {
          out.write(change.applyAsLong(batch[i]));
        }
      }
      out.finish();
    }
  }
}
