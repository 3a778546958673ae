package org.extsa.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs of a command that reads documents. */
final class DocumentOptions extends SharedOptions {
  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Files or folders, plain or compressed; - is standard input.")
  List<Path> paths;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES}. Default: told by name and content.")
  @Nullable DocumentFormat format;

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "The field of a JSON record that holds its document. Default: text.")
  String field = "text";

  @Option(
      names = "--separator",
      paramLabel = "ID",
      converter = CommonOptions.Natural.class,
      description = "The token that ends a document in a file of tokens.")
  @Nullable Long separator;

  @Option(
      names = "--skip-bad",
      description = "Skips and counts bad records and the rest of broken files.")
  boolean skipBad;

  Documents toDocuments(CommonOptions common) {
    return toDocuments(common, paths, format, field);
  }

  /** Returns other documents that are read like these, but for their format and field. */
  Documents toDocuments(
      CommonOptions common, List<Path> given, @Nullable DocumentFormat chosen, String name) {
    Documents documents = Documents.in(named(given)).withField(name);
    SymbolType symbols = Objects.requireNonNullElse(common.symbols, SymbolType.U8);
    if (separator != null && separator >>> Byte.SIZE * symbols.bytes() != 0) {
      throw command()
          .usage("--separator " + separator + " is no " + symbols + " symbol; set --symbols");
    } else if (separator != null && chosen != null && chosen != DocumentFormat.TOKENS) {
      throw command().usage("--separator is for the format tokens");
    }
    documents = separator == null ? documents : documents.withSeparator(separator);
    documents = chosen == null ? documents : documents.withFormat(chosen);
    return skipBad ? documents.skippingBad() : documents;
  }

  private static List<Path> named(List<Path> given) {
    return given.stream()
        .map(path -> path.toString().equals("-") ? Storage.STANDARD_INPUT : path)
        .toList();
  }
}
