package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Compression;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.publish.ShellWords;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --raw} of the commands that sort a file. */
final class RawOption extends SharedOptions {
  private static final int HEAD_BYTES = 1024;
  private static final String SEQUENCES = ".*\\.(fasta|fa|fna|faa|ffn|fas|fastq|fq)";

  /** A byte-order mark, blank lines and FASTA's comments may stand before the first header. */
  private static final String BEFORE_HEADER = "(\u00ef\u00bb\u00bf)?\\s*";

  @Option(
      names = "--raw",
      description = "Sorts the bytes of a file that is compressed, FASTA or FASTQ as they are.")
  boolean asked;

  /** Refuses a file whose name and content both say that its bytes are not what it holds. */
  void check(Path text) throws IOException {
    Storage storage = main().storage;
    String name = text.toString().toLowerCase(Locale.ROOT);
    boolean named = Compression.isNamedBy(name) || name.matches(SEQUENCES);
    FileInfo info = asked || !named ? null : storage.stat(text);
    if (info == null || !info.regular() || Manifests.ofCorpus(storage, text) != null) {
      return;
    }
    String content;
    try (InputStream in = FileInput.open(storage, text)) {
      content = contentOf(name, in.readNBytes(HEAD_BYTES));
    }
    if (content != null) {
      throw Causes.in(
          text,
          "is %s, so a search of its bytes would miss what it holds; %ssort what 'extsa pack %s -o OUT' writes, or give --raw to sort the bytes"
              .formatted(
                  content, content.startsWith("FAST") ? "" : "unpack it, ", ShellWords.word(text)));
    }
  }

  private static @Nullable String contentOf(String name, byte[] head) {
    String start = new String(head, ISO_8859_1);
    if (Compression.isCompressed(name, head)) {
      return "compressed";
    } else if (Pattern.compile(BEFORE_HEADER + "[>;]").matcher(start).lookingAt()) {
      return "FASTA";
    }
    return Pattern.compile(BEFORE_HEADER + "@").matcher(start).lookingAt() ? "FASTQ" : null;
  }
}
