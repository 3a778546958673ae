package org.extsa.internal.corpus.format.fasta;

import java.io.IOException;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.Alphabet;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.ByteScanner;

/** A document for each sequence. */
public final class FastaFormat extends Format {
  private static final String COMMENTS = "(?:\\s*+;[^\\r\\n]*+)*+";

  private static final Pattern START =
      Pattern.compile(COMMENTS + "\\s*>[^\\r\\n]*[\\r\\n]+[A-Za-z*-]+([\\r\\n]|$)");

  /** A quoted line and a word would fit the start alone. */
  private static final Pattern THROUGHOUT =
      Pattern.compile(
          COMMENTS
              + "\\s*+(?:>[^\\r\\n]*+[\\r\\n]++[A-Zacgtn*-]{10}[A-Zacgtn*\\r\\n-]*+|(?<=[\\r\\n])>[^\\r\\n]*+[A-Zacgtn*\\r\\n-]*+)++\\z");

  /** Lines that start with a quoting > are patterns too, so only headers and bases make FASTA. */
  private static final Pattern PATTERNS =
      Pattern.compile(
          COMMENTS
              + "\\s*+(?:>[^\\n]*+\\n++[ACGTUNacgtun]{4}[A-Zacgtun \\n]*+)++(?:>[^\\n]*+[ACGTUNacgtun\\n]*+)?");

  private static final Pattern HEADER = Pattern.compile("\\s*[>;]");

  /** A line of a sequence with a letter that is no base. */
  private static final Pattern AMINO_ACID = Pattern.compile("(?im)^[a-z *.-]*?[EFILPQ]");

  public FastaFormat() {
    super(DocumentFormat.FASTA, ".fasta .fa .fna .faa .ffn .fas", Trait.IN_PIECES, Trait.BASES);
  }

  @Override
  public boolean fitsContent(DocumentFile file) throws IOException {
    return file.startsWithText(file.hasExtension(".txt") ? THROUGHOUT : START);
  }

  @Override
  public boolean admits(DocumentFile file) throws IOException {
    return file.startsWithText(HEADER);
  }

  @Override
  public boolean fitsPatterns(String head, boolean named) {
    return PATTERNS.matcher(head).matches() || (named && HEADER.matcher(head).lookingAt());
  }

  @Override
  public String warningOfCuts(Documents documents) {
    return "cutting FASTA joins the flanks of each cut; the action mask keeps the coordinates";
  }

  @Override
  public Alphabet alphabetOf(DocumentFile file) throws IOException {
    return file.hasExtension(".faa")
            || AMINO_ACID.matcher(Encodings.decodeLeniently(file.content().head())).find()
        ? Alphabet.PROTEINS
        : Alphabet.BASES;
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new FastaReader(file.text(true), sink, file.spills().first());
  }

  @Override
  public FormatReader streamReader(ByteScanner lines, DocumentSink sink) {
    return new FastaReader(lines, sink, null);
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return new FastaWriter(target);
  }
}
