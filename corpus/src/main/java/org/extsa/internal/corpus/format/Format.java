package org.extsa.internal.corpus.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.corpus.records.SequenceAlphabet;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of file is told, read and written. An instance holds no state, and loads no library
 * before a file is read.
 *
 * <p>Unless the user names it, a file's format is the first in the list that {@link #isMarked},
 * else the first that {@link #hasSignature}, else the first that {@link #isDeclared}, else the
 * first whose {@link #likeness} is certain.
 */
public abstract class Format {
  private final DocumentFormat name;
  private final List<String> extensions;
  private final Set<Trait> traits;

  /** What sets a format apart from most. */
  public enum Trait {
    /** {@link Documents#fields} choose the documents. */
    FIELDS,
    /** {@link Documents#columns} apply. */
    COLUMNS,
    /** Its readers cannot open a file without documents. */
    NEVER_EMPTY,
    /** {@link Documents#separator} applies. */
    TOKENS,
    /** Its documents are sequences of bases, in which {@code N} is any. */
    BASES,
    /** Its documents need not be UTF-8, so a cut may fall anywhere. */
    ANY_BYTES,
    /** See {@link #holdsRecords}. */
    NO_RECORDS,
    /** It takes each file whole, whatever that holds. */
    TAKES_ANYTHING,
    /** Its writer keeps nothing from record to record, so threads can share a file. */
    IN_PIECES,
    /** Even a file without records needs a schema or a header. */
    HEADER,
    /** A compression in a file's name may be that of its parts. */
    COMPRESSED_WITHIN,
    /** Trimming leaves empty records, so those of a file of patterns are passed over. */
    EMPTY_PATTERNS
  }

  /** Takes the ends of the names that promise the format, between spaces. */
  protected Format(DocumentFormat name, String extensions, Trait... traits) {
    this.name = name;
    this.extensions = extensions.isEmpty() ? List.of() : List.of(extensions.split(" ", -1));
    this.traits = Set.of(traits);
  }

  public final DocumentFormat name() {
    return name;
  }

  public final boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public final boolean isPromisedBy(String fileName) {
    return extensions.stream().anyMatch(Codec.plainName(fileName)::endsWith);
  }

  /** Says whether the files beside this one tell the format. A pipe must be left unread. */
  public boolean isMarked(Storage storage, Path file) throws IOException {
    return false;
  }

  /** Says whether the file's first bytes leave no doubt. */
  public boolean hasSignature(DocumentFile file) throws IOException {
    return false;
  }

  /** Says whether the file's name tells the format. */
  public boolean isDeclared(DocumentFile file) throws IOException {
    return isPromisedBy(file.path().toString());
  }

  /** What the start of a text says of a format, if its name tells none. */
  public enum Likeness {
    NONE,
    /** Plain text could start so too, and would be misread without a sign. */
    POSSIBLE,
    /** No plain text starts so, or the reader would fail on it. */
    CERTAIN
  }

  /** Judges the start of a text whose documents would stand in a field. */
  public Likeness likeness(Path file, String start, String field) throws IOException {
    return Likeness.NONE;
  }

  /** Says whether a file's name, or one beside it, tells that the file has {@link #symbolsOf}. */
  public boolean statesSymbols(Storage storage, Path file) throws IOException {
    return false;
  }

  /** Returns the symbols that a file says it holds, or null. */
  public @Nullable SymbolType symbolsOf(DocumentFile file) throws IOException {
    return null;
  }

  /** Says whether the wanted fields hold lists of token ids. The file has been opened to peek. */
  public boolean holdsTokenLists(DocumentFile file) throws IOException {
    return false;
  }

  /** Returns the second file of a pair, given the first, or null if the format has one file. */
  public @Nullable Path companionOf(Path file) {
    return null;
  }

  /** Returns the first file of a pair, if this one is named like the second, and else null. */
  public @Nullable Path principalOf(Path file) {
    return null;
  }

  /** Returns what the name of an output must end in, for its second file to be found. */
  public String requiredExtension() {
    return "";
  }

  /** Returns its layout if it is a packed text, which has a table in place of a writer. */
  public @Nullable Layout layout() {
    return null;
  }

  /** Returns what the letters of a file stand for. None of it may have been taken. */
  public SequenceAlphabet alphabetOf(DocumentFile file) throws IOException {
    return has(Trait.BASES) ? SequenceAlphabet.BASES : SequenceAlphabet.NONE;
  }

  public abstract FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException;

  /** Returns a reader of UTF-8 lines that needs no scratch, for a sink that keeps no notes. */
  public FormatReader streamReader(ByteScanner lines, DocumentSink sink) {
    throw new UnsupportedOperationException(name() + " is read only from files");
  }

  /** Tells a survey of one input, before any output is written. */
  public void survey(Remains remains, Documents documents, long memory, TableSurvey survey)
      throws IOException {}

  public abstract FormatWriter writer(FormatWriter.Target target) throws IOException;

  /** Says whether a file has a structure that cutting its bytes would destroy. */
  public final boolean holdsRecords() {
    return !has(Trait.NO_RECORDS);
  }
}
