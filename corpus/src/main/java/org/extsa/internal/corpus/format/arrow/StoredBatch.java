package org.extsa.internal.corpus.format.arrow;

import com.github.luben.zstd.Zstd;
import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.commons.io.EndianUtils;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/** A batch in its file: of records, or of the values of a dictionary. */
final class StoredBatch {
  /** In a compressed batch, this in place of a buffer's size says that it is not compressed. */
  private static final long BARE = -1;

  private final Messages.Stored stored;
  private final @Nullable DictionaryBatch dictionary;
  private final RecordBatch batch;
  private int node;
  private int buffer;
  private int view;

  StoredBatch(Messages.Stored stored) throws IOException {
    Message message = stored.message();
    this.stored = stored;
    if (message.headerType() == MessageHeader.DictionaryBatch) {
      this.dictionary = (DictionaryBatch) message.header(new DictionaryBatch());
      this.batch = dictionary.data();
    } else {
      Damage.require(message.headerType() == MessageHeader.RecordBatch);
      this.dictionary = null;
      this.batch = (RecordBatch) message.header(new RecordBatch());
    }
    Damage.require(batch.length() >= 0);
  }

  Messages.Stored stored() {
    return stored;
  }

  @Nullable DictionaryBatch dictionary() {
    return dictionary;
  }

  long rows() {
    return batch.length();
  }

  Codec codec() {
    return batch.compression() == null
        ? Codec.NONE
        : batch.compression().codec() == CompressionType.ZSTD ? Codec.ZSTD : Codec.LZ4;
  }

  /** Returns the bytes of all buffers, decompressed, and a bit for each slot. */
  long bytes() throws IOException {
    long bytes = 0;
    for (int i = 0; i < batch.buffersLength(); i++) {
      bytes += sizeOf(region(i));
    }
    for (int i = 0; i < batch.nodesLength(); i++) {
      bytes += Math.max(0, batch.nodes(i).length()) / Byte.SIZE;
    }
    return bytes;
  }

  private Region region(int number) throws IOException {
    Objects.checkIndex(number, batch.buffersLength());
    return stored.body().slice(batch.buffers(number).offset(), batch.buffers(number).length());
  }

  private long sizeOf(Region packed) throws IOException {
    if (codec() == Codec.NONE || packed.size() == 0) {
      return packed.size();
    }
    long size = packed.at(0, Long.BYTES).getLong();
    Damage.require(size >= BARE && size < 1L << 40);
    return size == BARE ? packed.size() - Long.BYTES : size;
  }

  /** Reads the wanted columns of the schema. */
  List<Vector> read(List<Column> columns, Predicate<Column> wanted) throws IOException {
    node = 0;
    buffer = 0;
    view = 0;
    List<Vector> vectors = new ArrayList<>();
    for (Column column : columns) {
      Vector vector = read(column, wanted.test(column));
      Damage.require(vector.length() == rows());
      if (wanted.test(column)) {
        vectors.add(vector);
      }
    }
    Damage.require(node == batch.nodesLength() && buffer == batch.buffersLength());
    return vectors;
  }

  private Vector read(Column column, boolean wanted) throws IOException {
    FieldNode own = batch.nodes(Objects.checkIndex(node++, batch.nodesLength()));
    long count =
        column.kind().buffers
            + (column.kind() == Column.Kind.VIEW ? batch.variadicBufferCounts(view++) : 0);
    List<byte[]> buffers = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      Region packed = region(buffer++);
      buffers.add(wanted ? unpack(packed) : new byte[0]);
    }
    List<Vector> children = new ArrayList<>();
    for (Column child : column.children()) {
      children.add(read(child, wanted));
    }
    Vector vector = new Vector(column, Math.toIntExact(own.length()), buffers, children);
    if (vector.hasValidity() && own.nullCount() == 0) {
      buffers.set(0, new byte[0]);
    }
    return vector;
  }

  private byte[] unpack(Region packed) throws IOException {
    if (codec() == Codec.NONE || packed.size() == 0) {
      return packed.readAll();
    }
    Region content = packed.slice(Long.BYTES, packed.size() - Long.BYTES);
    if (packed.at(0, Long.BYTES).getLong() == BARE) {
      return content.readAll();
    }
    byte[] bytes = new byte[Math.toIntExact(sizeOf(packed))];
    if (codec() == Codec.ZSTD) {
      Damage.require(Zstd.decompress(bytes, content.readAll()) == bytes.length);
      return bytes;
    }
    try (InputStream in =
        Codec.LZ4.decoder(
            packed.file().path(),
            new ByteScanner(0).open(content.open(ByteScanner.HEAD_BYTES)),
            Long.MAX_VALUE)) {
      Damage.require(in.readNBytes(bytes, 0, bytes.length) == bytes.length && in.read() < 0);
    }
    return bytes;
  }

  /**
   * Writes other vectors in this batch's place, compressed as it is, and returns the bytes of the
   * body.
   */
  long write(long rows, List<Vector> vectors, OutputStream out) throws IOException {
    List<Vector> all = vectors.stream().flatMap(StoredBatch::flattened).toList();
    List<byte[]> buffers = new ArrayList<>();
    for (Vector vector : all) {
      for (int i = 0; i < vector.buffers().size(); i++) {
        byte[] plain = vector.buffers().get(i);
        // Polars wants the size before the data of views, even if there is none.
        boolean sized = plain.length > 0 || (vector.column().kind() == Column.Kind.VIEW && i > 0);
        buffers.add(sized ? pack(plain) : plain);
      }
    }
    long body = buffers.stream().mapToLong(bytes -> Messages.padded(bytes.length)).sum();
    Messages.writeDescription(describe(rows, all, buffers, body), out);
    for (byte[] bytes : buffers) {
      Messages.writePadded(bytes, out);
    }
    return body;
  }

  private static Stream<Vector> flattened(Vector vector) {
    return Stream.concat(
        Stream.of(vector), vector.children().stream().flatMap(StoredBatch::flattened));
  }

  private byte[] pack(byte[] plain) throws IOException {
    if (codec() == Codec.NONE) {
      return plain;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    EndianUtils.writeSwappedLong(packed, plain.length);
    try (OutputStream out = codec().encoder(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  /** FlatBuffers are built from the end. */
  private byte[] describe(long rows, List<Vector> vectors, List<byte[]> buffers, long body) {
    FlatBufferBuilder builder = new FlatBufferBuilder();
    RecordBatch.startNodesVector(builder, vectors.size());
    for (int i = vectors.size() - 1; i >= 0; i--) {
      FieldNode.createFieldNode(builder, vectors.get(i).length(), vectors.get(i).nulls());
    }
    int nodes = builder.endVector();
    RecordBatch.startBuffersVector(builder, buffers.size());
    long offset = body;
    for (int i = buffers.size() - 1; i >= 0; i--) {
      offset -= Messages.padded(buffers.get(i).length);
      Buffer.createBuffer(builder, offset, buffers.get(i).length);
    }
    int places = builder.endVector();
    long[] counts =
        vectors.stream()
            .filter(vector -> vector.column().kind() == Column.Kind.VIEW)
            .mapToLong(vector -> vector.buffers().size() - 2L)
            .toArray();
    int views =
        counts.length == 0 ? 0 : RecordBatch.createVariadicBufferCountsVector(builder, counts);
    int compression =
        batch.compression() == null
            ? 0
            : BodyCompression.createBodyCompression(
                builder, batch.compression().codec(), batch.compression().method());
    int header = RecordBatch.createRecordBatch(builder, rows, nodes, places, compression, views);
    if (dictionary != null) {
      header =
          DictionaryBatch.createDictionaryBatch(
              builder, dictionary.id(), header, dictionary.isDelta());
    }
    Message message = stored.message();
    int[] pairs =
        IntStream.range(0, message.customMetadataLength())
            .mapToObj(message::customMetadata)
            .mapToInt(
                pair ->
                    KeyValue.createKeyValue(
                        builder,
                        copyOf(pair.keyAsByteBuffer(), builder),
                        copyOf(pair.valueAsByteBuffer(), builder)))
            .toArray();
    builder.finish(
        Message.createMessage(
            builder,
            message.version(),
            message.headerType(),
            header,
            body,
            pairs.length == 0 ? 0 : Message.createCustomMetadataVector(builder, pairs)));
    return builder.sizedByteArray();
  }

  /** A string that is left out stays so. */
  private static int copyOf(@Nullable ByteBuffer string, FlatBufferBuilder builder) {
    return string == null ? 0 : builder.createString(string);
  }
}
