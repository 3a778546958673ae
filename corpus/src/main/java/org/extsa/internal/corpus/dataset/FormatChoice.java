package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Likeness;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Decides each file's format from the options, its first bytes and its name, and from nothing that
 * another file has shown. What those leave open is refused.
 */
final class FormatChoice {
  private static final String STATE_IT = "--format (--against-format for a test set)";

  private final Documents documents;
  private final @Nullable Format chosen;
  private final @Nullable Format likely;

  FormatChoice(Documents documents) {
    this.documents = documents;
    this.chosen = documents.format().map(Formats::named).orElse(null);
    this.likely = documents.likelyFormat().map(Formats::named).orElse(null);
  }

  /** Returns a file's format if that is known without reading it, and else null. */
  @Nullable Format known(Storage storage, Path file) throws IOException {
    return chosen != null ? chosen : Formats.marked(storage, file);
  }

  /** Says whether every file is taken as a whole, whatever it holds. */
  boolean forces() {
    return chosen != null && chosen.has(Trait.TAKES_ANYTHING);
  }

  Format of(DocumentFile file, boolean cuts) throws IOException {
    if (chosen != null && (forces() || chosen.layout() != null)) {
      return chosen;
    }
    Format signed = signed(file, cuts);
    Format format =
        signed == null
            ? chosen != null ? chosen : unsigned(file)
            : chosen == null ? signed : reconciled(file, chosen, signed);
    // Where nothing is cut, the user may part any bytes at a separator.
    if (format.equals(Formats.BARE_TOKENS)
        && (cuts || file.symbols() != SymbolType.U8)
        && isPlainlyText(file)) {
      throw file.refusal(
          "is text, and the options are those of tokens; tokenize it, or give the format raw");
    }
    return format;
  }

  /** Returns the format that the files beside one or its magic bytes give, or null. */
  private static @Nullable Format signed(DocumentFile file, boolean cuts) throws IOException {
    Format found = Formats.marked(file.storage(), file.path());
    found = found != null ? found : Formats.first(format -> format.hasSignature(file));
    if (found == null) {
      Foreign.refuse(file, cuts);
    }
    return found;
  }

  private static Format reconciled(DocumentFile file, Format given, Format signed)
      throws IOException {
    if (signed.equals(given) || signed.layout() != null) {
      return given;
    } else if (given.equals(Formats.BARE_TOKENS) && signed.has(Trait.TOKENS)) {
      return signed;
    }
    throw file.refusal("is " + signed.name() + ", and the format " + given.name() + " was given");
  }

  private Format unsigned(DocumentFile file) throws IOException {
    boolean bytes = file.symbols() == SymbolType.U8;
    Format declared = Formats.first(format -> format.isDeclared(file));
    if (bytes && documents.separator().isPresent()) {
      return Formats.BARE_TOKENS;
    } else if (declared != null) {
      return declared;
    }
    Format opening = like(file, Likeness.CERTAIN);
    if (opening != null) {
      return opening;
    } else if (!bytes) {
      return Formats.BARE_TOKENS;
    } else if (!documents.columns().isEmpty()) {
      return Formats.TABLE;
    }
    boolean text = Encodings.isText(file.content().head());
    Format possible = like(file, Likeness.POSSIBLE);
    if (likely != null && (!likely.holdsRecords() || !text || possible != null)) {
      return likely;
    } else if (!text) {
      throw file.refusal(
          "is not UTF-8 text, and nothing tells its format; save text as UTF-8, give --symbols for tokens, or give raw as "
              + STATE_IT);
    } else if (possible != null) {
      throw file.refusal(
          "may be %s or text; say which with %s%s"
              .formatted(
                  possible.name(),
                  STATE_IT,
                  possible.has(Trait.COLUMNS) ? ", and give --columns if it has no header" : ""));
    }
    return Formats.TEXT;
  }

  private static @Nullable Format like(DocumentFile file, Likeness wanted) throws IOException {
    byte[] head = file.content().head();
    String start = Encodings.startOf(head);
    return Formats.first(
        format -> format.likeness(file.path(), start, FieldPath.first(file.documents())) == wanted);
  }

  /** Says whether a file is records of text, or is text that wide symbols would garble. */
  private static boolean isPlainlyText(DocumentFile file) throws IOException {
    byte[] head = file.content().head();
    return head.length > 0
        && Encodings.isText(head)
        && ((file.symbols() != SymbolType.U8 && file.hasExtension(".txt", ".md"))
            || Formats.promisedBy(file.path().toString()).stream()
                .anyMatch(format -> !format.has(Trait.TOKENS))
            || like(file, Likeness.CERTAIN) != null
            || like(file, Likeness.POSSIBLE) != null);
  }
}
