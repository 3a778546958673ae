package org.extsa.internal.corpus.format.fasta;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.SequenceAlphabet;
import org.extsa.internal.io.bytes.ByteScanner;

/** A document for each sequence. */
public final class FastaFormat extends Format {
  private static final String HEADER = "(?:\\s*+;[^\\r\\n]*+)*+\\s*+>[^\\r\\n]*+[\\r\\n]++";
  private static final Pattern OF_BASES =
      Pattern.compile(HEADER + "(?:[ACGTUN]{4,}+|[ACGTUNacgtun]{10}[A-Za-z]*+)(?:[\\r\\n]|$)");

  /** A quoted line and a word fit this too. */
  private static final Pattern OF_LETTERS =
      Pattern.compile(HEADER + "[A-Za-z*.-]++ *+(?:[\\r\\n]|$)");

  /** A line of a sequence with a letter that is no base. */
  private static final Pattern AMINO_ACID =
      Pattern.compile("(?im)^[a-z *.-]*?[" + FastaReader.AMINO_ACIDS + "]");

  public FastaFormat() {
    super(DocumentFormat.FASTA, ".fasta .fa .fna .faa .ffn .fas", Trait.IN_PIECES, Trait.BASES);
  }

  @Override
  public Likeness likeness(Path file, String start, String field) {
    return OF_BASES.matcher(start).lookingAt()
        ? Likeness.CERTAIN
        : OF_LETTERS.matcher(start).lookingAt() ? Likeness.POSSIBLE : Likeness.NONE;
  }

  @Override
  public SequenceAlphabet alphabetOf(DocumentFile file) throws IOException {
    return file.hasExtension(".faa")
            || AMINO_ACID.matcher(Encodings.startOf(file.content().head())).find()
        ? SequenceAlphabet.PROTEINS
        : SequenceAlphabet.BASES;
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    SequenceAlphabet alphabet = alphabetOf(file);
    return new FastaReader(file.text(true), sink, file, alphabet);
  }

  @Override
  public FormatReader streamReader(ByteScanner lines, DocumentSink sink) {
    return new FastaReader(lines, sink, null, SequenceAlphabet.BASES);
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return new FastaWriter(target);
  }
}
