package org.extsa.internal.corpus.format.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.format.SchemaFields;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/** What a Parquet file says of itself at its end. */
record Footer(Region file, FileMetaData metadata, List<Leaf> leaves) {
  static final String MAGIC = "PAR1";
  private static final int TAIL_BYTES = 8;

  /** Thrift's objects take so much more than their bytes. */
  private static final int MEMORY_PER_BYTE = 24;

  /** Returns the memory that the footer will take. */
  static long memoryOf(Region file) throws IOException {
    return MEMORY_PER_BYTE * stored(file).size();
  }

  private static Region stored(Region file) throws IOException {
    ByteBuffer tail = file.at(file.size() - TAIL_BYTES, TAIL_BYTES);
    int length = tail.getInt();
    String magic = ISO_8859_1.decode(tail).toString();
    if (magic.equals("PARE")) {
      throw encrypted();
    }
    Damage.require(magic.equals(MAGIC));
    return file.slice(file.size() - TAIL_BYTES - length, length);
  }

  /** Thrift takes a number that it has no name for as missing. Any other fault stays as it is. */
  static IOException unknown(String column, IOException fault) {
    Matcher missing =
        Pattern.compile("Required field '\\w*(encoding|codec)' was not present")
            .matcher(String.valueOf(fault.getMessage()));
    return missing.find() ? newer(column, missing.group(1)) : fault;
  }

  static IOException newer(String column, String what) {
    return new BrokenInputException(
        column
            + " has an unknown "
            + what
            + ", which may be newer than extsa; write the file again with a usual one");
  }

  private static IOException encrypted() {
    return new BrokenInputException("is encrypted; decrypt it first");
  }

  static Footer read(Region file) throws IOException {
    Region stored = stored(file);
    FileMetaData metadata;
    try {
      metadata = Util.readFileMetaData(stored.open(ByteScanner.HEAD_BYTES), (int) stored.size());
    } catch (IOException e) {
      throw unknown("a column", e);
    }
    if (metadata.isSetEncryption_algorithm()) {
      throw encrypted();
    }
    List<Leaf> leaves = Leaf.allOf(metadata.getSchema());
    for (RowGroup group : metadata.getRow_groups()) {
      Damage.require(group.getColumnsSize() == leaves.size() && group.getNum_rows() >= 0);
      if (group.getColumns().stream().anyMatch(ColumnChunk::isSetFile_path)) {
        throw new BrokenInputException("only lists columns that lie in other files; name those");
      }
    }
    return new Footer(file, metadata, leaves);
  }

  SchemaFields<Leaf> fields() {
    return new SchemaFields<>(leaves, Leaf::path, Leaf::holdsStrings, Leaf::holdsIntegers);
  }

  /** Returns the names of the top-level columns. */
  List<String> names() {
    return leaves.stream().map(leaf -> leaf.path().steps().get(0)).distinct().toList();
  }

  Chunk chunk(RowGroup group, Leaf leaf) {
    return new Chunk(file, leaf, group.getColumns().get(leaf.number()).getMeta_data());
  }

  /**
   * Returns all that a file written from this one shares with it, or null if that cannot be
   * written.
   */
  @Nullable FileMetaData frame() {
    FileMetaData frame =
        new FileMetaData(metadata.getVersion(), metadata.getSchema(), 0, List.of())
            .setKey_value_metadata(metadata.getKey_value_metadata())
            .setCreated_by(metadata.getCreated_by())
            .setColumn_orders(metadata.getColumn_orders());
    try {
      Util.writeFileMetaData(frame, OutputStream.nullOutputStream());
      return frame;
    } catch (IOException unknownToThrift) {
      return null;
    }
  }
}
