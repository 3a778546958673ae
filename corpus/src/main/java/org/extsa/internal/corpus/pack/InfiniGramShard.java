package org.extsa.internal.corpus.pack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.extsa.SymbolType;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.dataset.DocumentReader;
import org.extsa.internal.corpus.packed.PackWriter;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.Widths;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.FolderOutput;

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
  private final SortFolder work;
  private final SymbolType symbols;
  private final int bufferBytes;

  InfiniGramShard(Operation operation, FolderOutput output, SortFolder work) throws IOException {
    this.operation = operation;
    this.output = output;
    this.work = work;
    this.symbols = operation.symbols();
    this.bufferBytes = ByteScanner.bufferBytes(operation.options().memory());
    for (Path name : List.of(TEXT, OFFSETS, TABLE)) {
      output.requireReplaceable(name);
    }
  }

  PackWriter write(DocumentReader reader, Lettering lettering, double readingShare)
      throws IOException {
    int width = symbols.bytes();
    Path reversed = work.file("text");
    PackWriter writer;
    try (FileOutput text = stage(TEXT);
        FileOutput offsets = stage(OFFSETS);
        OpenFile copy = operation.storage().write(reversed);
        Workspace scratch = new Workspace(operation, work::file)) {
      writer = new PackWriter(text, offsets, Layout.INFINI_GRAM, symbols);
      operation
          .monitor()
          .expect(Shares.of("read-documents", readingShare).and("convert", CONVERTING_SHARE));
      reader.read(writer, lettering.steering(writer), scratch);
      reader.requireFieldsUsed(List.of(reader));
      reader.files().origin().requireReplaceable();
      writer.end();
      offsets.finish().sync();
      OpenFile tokens = text.finish();
      tokens.sync();
      int unusedBits = Byte.SIZE * (Long.BYTES - width);
      convert(tokens, width, copy, width, token -> Long.reverseBytes(token) >>> unusedBits);
    }
    double sorting = 1 - readingShare - 2 * CONVERTING_SHARE;
    try (OpenFile array = operation.storage().read(work.sort(reversed, sorting));
        OpenFile table = operation.storage().write(output.stage(TABLE))) {
      int tableWidth = Widths.least(writer.length() * width);
      convert(
          array, Widths.least(writer.length()), table, tableWidth, position -> position * width);
      table.sync();
    }
    return writer;
  }

  private FileOutput stage(Path name) throws IOException {
    return new FileOutput(operation.storage(), output.stage(name), new byte[bufferBytes]);
  }

  private void convert(
      OpenFile from, int fromWidth, OpenFile to, int toWidth, LongUnaryOperator change)
      throws IOException {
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
