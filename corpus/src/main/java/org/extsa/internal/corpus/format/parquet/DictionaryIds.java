package org.extsa.internal.corpus.format.parquet;

import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.factory.ValuesWriterFactory;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridValuesWriter;
import org.extsa.internal.io.Bits;

/** Writes pages of places in a dictionary that is given. */
record DictionaryIds(int entries, int pageBytes) implements ValuesWriterFactory {
  @Override
  public void initialize(ParquetProperties properties) {}

  @Override
  public ValuesWriter newValuesWriter(ColumnDescriptor column) {
    int bits = Math.max(1, Bits.toCount(entries));
    return new RunLengthBitPackingHybridValuesWriter(
        bits, 64, pageBytes, new HeapByteBufferAllocator()) {
      @Override
      public BytesInput getBytes() {
        return BytesInput.concat(
            BytesInput.from(new byte[] {(byte) bits}), Uncheck.get(encoder::toBytes));
      }

      @Override
      public Encoding getEncoding() {
        return Encoding.RLE_DICTIONARY;
      }
    };
  }
}
