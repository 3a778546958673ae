package org.extsa.internal.corpus.pack;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.internal.classic.Input;
import org.extsa.internal.corpus.format.Fingerprint;
import org.extsa.internal.corpus.gateway.ShardWriter;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.shards.Shard;
import org.jspecify.annotations.Nullable;

/**
 * Packs documents into one shard after another, and lists their files. A record waits until it has
 * ended, since only then is it known where its documents fit.
 */
final class ShardSink implements DocumentSink, Closeable {
  private final Workspace work;
  private final IndexFolder folder;
  private final long mostBytes;
  private final Lettering lettering;
  private final IOConsumer<Shard> packed;
  private final FileOutput text;
  private final FileOutput lengths;
  private final ByteScanner textRead;
  private final ByteScanner lengthsRead = new ByteScanner(0);
  private @Nullable ShardWriter shard;
  private @Nullable Input input;
  private byte @Nullable [] id;
  private boolean anyId;
  private long committed;
  private long shardBytes;
  private long documentsOfFile;
  private long documents;
  private long documentBytes;

  /** Tells each shard once it lies packed in the folder's {@link IndexFolder#stage}. */
  ShardSink(
      Workspace work,
      IndexFolder folder,
      long mostBytes,
      Lettering lettering,
      IOConsumer<Shard> packed)
      throws IOException {
    this.work = work;
    this.folder = folder;
    this.mostBytes = mostBytes;
    this.lettering = lettering;
    this.packed = packed;
    this.text = work.create("record");
    this.lengths = work.create("record-lengths", ByteScanner.HEAD_BYTES);
    this.textRead = new ByteScanner(work.plan().bufferBytes());
  }

  @Override
  public Needs needs() {
    return Needs.IDS;
  }

  @Override
  public void beginFile(Input next) {
    input = next;
    documentsOfFile = 0;
    if (shard != null) {
      lettering.applyTo(shard.writer());
    }
  }

  /** Files without documents are not listed, since many of them are alike. */
  void endFile(InputFiles.Entry file, Fingerprint content) throws IOException {
    if (documentsOfFile > 0) {
      folder.hold(
          HeldFiles.describe(work.operation().storage(), file.path(), content, documentsOfFile));
    }
  }

  @Override
  public OutputStream begin() {
    text.rewind(committed);
    return text;
  }

  @Override
  public void commit() throws IOException {
    lengths.writeNumber(text.position() - committed);
    committed = text.position();
  }

  @Override
  public void id(byte[] ofRecord) {
    id = ofRecord;
  }

  @Override
  public void endRecord(long line) throws IOException {
    textRead.open(text.open(0, committed));
    lengthsRead.open(lengths.open(0, lengths.position()));
    while (lengthsRead.peek(0) >= 0) {
      long bytes = lengthsRead.readNumber();
      long withSeparator = bytes + work.symbols().bytes();
      if (Shard.endsBefore(shardBytes, withSeparator, mostBytes)) {
        endPart(line);
        endShard();
      }
      if (shard == null) {
        shard = folder.stage();
        lettering.applyTo(shard.writer());
      }
      shard.sources().beginFile(requireNonNull(input));
      textRead.copy(shard.sources().begin(), bytes);
      shard.sources().commit();
      shardBytes += withSeparator;
      documentBytes += bytes;
      documents++;
      documentsOfFile++;
      anyId |= id != null;
    }
    endPart(line);
    boolean spilled = committed > work.plan().bufferBytes();
    dropRecord();
    if (spilled) {
      text.finish();
    }
  }

  /** Ends those documents of the record that the shard has. */
  private void endPart(long line) throws IOException {
    if (shard != null) {
      if (id != null) {
        shard.sources().id(id);
      }
      shard.sources().endRecord(line);
    }
  }

  @Override
  public void dropRecord() {
    committed = 0;
    text.rewind(0);
    lengths.rewind(0);
    id = null;
  }

  private void endShard() throws IOException {
    if (shard != null) {
      Shard whole = shard.pack();
      close();
      shardBytes = 0;
      packed.accept(whole);
    }
  }

  void finish() throws IOException {
    endShard();
  }

  long documents() {
    return documents;
  }

  long documentBytes() {
    return documentBytes;
  }

  /** Says whether there are documents, and none has an id. */
  boolean lacksIds() {
    return documents > 0 && !anyId;
  }

  @Override
  public void close() throws IOException {
    ShardWriter open = shard;
    shard = null;
    if (open != null) {
      open.close();
    }
  }
}
