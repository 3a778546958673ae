package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.extsa.RefusedException;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;

/** Holds an output to what its name says. */
public final class OutputNames {

  private OutputNames() {}

  /** Returns the compression for an input's records under a name, or refuses the name. */
  static Codec codecFor(ReadFile input, Path output) throws IOException {
    String name = String.valueOf(output.getFileName());
    String from = String.valueOf(input.entry().path().getFileName());
    Format format = input.format();
    Codec named = Codec.ofName(name);
    Codec codec = named == Codec.GZIP && input.codec() == Codec.BGZF ? Codec.BGZF : named;
    boolean alike = extensionOf(Codec.plainName(name)).equals(extensionOf(Codec.plainName(from)));
    if (format.has(Trait.COMPRESSED_WITHIN)
        && input.codec() == Codec.NONE
        && extensionOf(name).equals(extensionOf(from))) {
      // In a name such as a.parquet.gzip, the compression is that of the pages.
      return Codec.NONE;
    } else if (!name.endsWith(format.requiredExtension())) {
      throw refusal(
          output, "must end in " + format.requiredExtension() + ", to hold " + format.name());
    }
    List<Format> promised = Formats.promisedBy(name);
    Foreign foreign = Foreign.named(name);
    if (foreign != null && !(alike && input.codec() == Codec.ofName(from))) {
      throw refusal(
          output,
          "its name says that it is "
              + foreign.name()
              + ", which extsa does not write"
              + (input.codec() == Codec.NONE
                  ? ""
                  : "; it writes " + input.codec() + " under that compression's usual extension"));
    } else if (!alike && !promised.isEmpty() && !promised.contains(format)) {
      throw refusal(
          output,
          "its name says "
              + promised.get(0).name()
              + ", but the records are "
              + format.name()
              + ", and an output has its input's format");
    }
    codec.requireWritable(output);
    return codec;
  }

  /** Refuses, for a packed text, a name that promises anything else. */
  public static void requirePlain(Path output) throws IOException {
    String name = String.valueOf(output.getFileName());
    if (Codec.ofName(name) != Codec.NONE
        || !Formats.promisedBy(name).isEmpty()
        || Foreign.named(name) != null) {
      throw refusal(
          output, "its name promises a format or a compression, and a packed text has neither");
    }
  }

  /** Refuses, for a list of matches, a name that promises anything else. */
  public static void requireJsonLines(Path output) throws IOException {
    String name = String.valueOf(output.getFileName());
    List<Format> promised = Formats.promisedBy(name);
    if (Codec.ofName(name) != Codec.NONE
        || Foreign.named(name) != null
        || !(promised.isEmpty() || promised.contains(Formats.OF_MATCHES))) {
      throw refusal(
          output,
          "its name promises another format or a compression, and the matches are plain JSON Lines");
    }
  }

  /** Refuses, where no file was read, a name whose format would need a schema or a header. */
  static void requireMayBeEmpty(Path output) throws IOException {
    List<Format> promised = Formats.promisedBy(output.toString());
    if (Foreign.named(output.toString()) != null
        || promised.stream().anyMatch(each -> each.has(Trait.HEADER))) {
      throw refusal(output, "cannot be written, since the inputs hold no file");
    }
  }

  private static String extensionOf(String name) {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static IOException refusal(Path output, String reason) {
    return new RefusedException(RefusedException.Kind.OUTPUT_UNWRITABLE, output, reason);
  }
}
