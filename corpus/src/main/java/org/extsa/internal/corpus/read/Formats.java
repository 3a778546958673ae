package org.extsa.internal.corpus.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.bytes.Codec;
import org.extsa.internal.corpus.pack.PackedFiles;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.stream.NumberReader;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its name and its first bytes. */
public final class Formats {
  private static final Pattern JSONL_NAME = Pattern.compile("\\.(jsonl|ndjson|json)$");
  private static final Pattern FASTA_NAME = Pattern.compile("\\.(fasta|fa|fna|faa|ffn|fas)$");
  private static final Pattern JSONL_HEAD = Pattern.compile("\\s*\\{ *\"");
  private static final Pattern FASTA_HEAD =
      Pattern.compile("\\s*>[^\\r\\n]*[\\r\\n]+[A-Za-z*-]+([\\r\\n]|$)");

  /** Parquet, Arrow, zip and tar, whose bytes nobody means to deduplicate. */
  private static final Pattern CONTAINER =
      Pattern.compile("PAR1|ARROW1|PK\\x03\\x04|.{257}ustar", Pattern.DOTALL);

  private Formats() {}

  /** Returns the layout of a file whose documents a table beside it gives, or null. */
  public static @Nullable Layout layoutOf(Storage storage, Path file, Documents documents)
      throws IOException {
    DocumentFormat chosen = documents.format().orElse(null);
    if (chosen == DocumentFormat.CORPUS
        || (chosen == null && Manifests.ofCorpus(storage, file) != null)) {
      return Layout.EXTSA;
    }
    return chosen == DocumentFormat.DEDUP_TOOL || (chosen == null && isToolData(storage, file))
        ? Layout.DEDUP_TOOL
        : null;
  }

  private static boolean isToolData(Storage storage, Path file) throws IOException {
    FileInfo info = storage.stat(file);
    if (info == null
        || !info.regular()
        || info.size() < 2
        || storage.stat(PackedFiles.tableOf(file, Layout.DEDUP_TOOL)) == null) {
      return false;
    }
    try (OpenFile data = storage.read(file)) {
      return NumberReader.at(data, 2, 0) == 0xffff;
    }
  }

  /** Returns the format of a file without a table, given the head of its decompressed content. */
  static DocumentFormat guess(Path file, byte[] head, SymbolType symbols) throws IOException {
    String name = Codec.plainName(String.valueOf(file.getFileName()));
    if (JSONL_NAME.matcher(name).find()) {
      return DocumentFormat.JSONL;
    } else if (FASTA_NAME.matcher(name).find()) {
      return DocumentFormat.FASTA;
    } else if (symbols != SymbolType.U8) {
      return DocumentFormat.TOKENS;
    }
    String text = Encodings.decodeHead(head);
    if (text == null) {
      if (CONTAINER.matcher(new String(head, ISO_8859_1)).lookingAt()) {
        throw new FileSystemException(
            file.toString(),
            null,
            "is Parquet, Arrow, zip or tar; convert or unpack it, or give the format raw");
      }
      return DocumentFormat.RAW;
    } else if (name.endsWith(".txt")) {
      return DocumentFormat.TEXT;
    } else if (JSONL_HEAD.matcher(text).lookingAt()) {
      return DocumentFormat.JSONL;
    }
    return FASTA_HEAD.matcher(text).lookingAt() ? DocumentFormat.FASTA : DocumentFormat.TEXT;
  }

  /** Says whether a format's documents are UTF-8, whose characters must stay whole. */
  public static boolean hasCharacters(DocumentFormat format, SymbolType symbols) {
    return symbols == SymbolType.U8
        && format != DocumentFormat.RAW
        && format != DocumentFormat.TOKENS;
  }

  /** Says whether a format is text, whatever its encoding and line ends. */
  static boolean isText(DocumentFormat format) {
    return switch (format) {
      case JSONL, TEXT, LINES, FASTA -> true;
      case RAW, TOKENS, CORPUS, DEDUP_TOOL -> false;
    };
  }
}
