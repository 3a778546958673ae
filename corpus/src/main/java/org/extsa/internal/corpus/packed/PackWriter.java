package org.extsa.internal.corpus.packed;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.extsa.SymbolType;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.bytes.AsciiCapitals;
import org.extsa.internal.io.bytes.FileOutput;

/** Writes documents into one text, and their starts into a table, as docs/formats.md describes. */
public final class PackWriter implements DocumentSink {
  /** The deduplication tool starts a document with two bytes of ones and a 4-byte id. */
  public static final int TOOL_HEADER_BYTES = 6;

  private static final long ALL_ONES = -1;

  private final FileOutput text;
  private final FileOutput table;
  private final Layout layout;
  private final int symbolBytes;
  private OutputStream content;
  private boolean upper;
  private long gap = PackedText.NO_GAP;
  private long committed;
  private long textStart;
  private long documents;
  private long documentBytes;

  /** Those at the end of the last record. */
  private Totals whole = new Totals(0, 0, 0);

  private record Totals(long committed, long documents, long documentBytes) {}

  public PackWriter(FileOutput text, FileOutput table, Layout layout, SymbolType symbols) {
    this.text = text;
    this.table = table;
    this.layout = layout;
    this.symbolBytes = symbols.bytes();
    this.content = text;
  }

  /** Writes the ASCII letters of documents as capitals from now on. */
  public void useUpperCase() {
    content = AsciiCapitals.into(text);
    upper = true;
  }

  /** Says which letter of the documents stands for an unknown one. */
  public void setGap(long letter) {
    gap = letter;
  }

  /** Returns what the table's manifest says of the documents. */
  Map<String, Long> details() {
    Map<String, Long> details = new HashMap<>(Map.of("documents", documents));
    if (upper) {
      details.put(PackedText.UPPER, 1L);
    }
    if (gap != PackedText.NO_GAP) {
      details.put(PackedText.GAP, gap);
    }
    return details;
  }

  @Override
  public OutputStream begin() throws IOException {
    text.rewind(committed);
    if (layout == Layout.DEDUP_TOOL) {
      text.writeFixed((documents + 1) << 16 | 0xffff, TOOL_HEADER_BYTES);
    } else if (layout == Layout.INFINI_GRAM) {
      text.writeFixed(ALL_ONES, symbolBytes);
    }
    textStart = text.position();
    return content;
  }

  @Override
  public void endRecord(long line) {
    whole = new Totals(committed, documents, documentBytes);
  }

  @Override
  public void dropRecord() {
    committed = whole.committed();
    documents = whole.documents();
    documentBytes = whole.documentBytes();
    table.rewind(documents * Long.BYTES);
  }

  @Override
  public void commit() throws IOException {
    documents++;
    documentBytes += text.position() - textStart;
    if (layout == Layout.EXTSA) {
      text.writeFixed(ALL_ONES, symbolBytes);
    }
    writeStart();
    committed = text.position();
  }

  private void writeStart() throws IOException {
    table.writeFixed(layout == Layout.EXTSA ? length() : committed, Long.BYTES);
  }

  /** Ends text and table. Their files are still to be finished. */
  public void end() throws IOException {
    text.rewind(committed);
    if (layout != Layout.INFINI_GRAM) {
      writeStart();
    }
  }

  public long documents() {
    return documents;
  }

  /** Returns the bytes of the documents alone. */
  public long documentBytes() {
    return documentBytes;
  }

  /** Returns the symbols of the text so far. */
  public long length() {
    return committed / symbolBytes;
  }
}
