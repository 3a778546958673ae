package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.dataset.SeparatorTooWideException;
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
      description = "One of ${COMPLETION-CANDIDATES}. Default: told by name and first bytes.")
  @Nullable DocumentFormat format;

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description =
          "The field or column that holds a document, or a path such as messages[].content. May be repeated. Default: text.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "NAME",
      description = "Names the columns of a table that has no header, between commas.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--separator",
      paramLabel = "ID",
      converter = CommonOptions.Natural.class,
      description = "The token that ends, or starts, a document in a file of tokens.")
  @Nullable Long separator;

  @Option(
      names = "--skip-bad",
      description = "Skips and counts bad records and the rest of broken files.")
  boolean skipBad;

  @Option(
      names = "--keep-case",
      description = "Keeps the case of FASTA and FASTQ apart. Default: they count as capitals.")
  boolean keepCase;

  Documents toDocuments() {
    return toDocuments(paths);
  }

  /** Returns other documents that are read just like these. */
  Documents toDocuments(List<Path> given) {
    Documents documents = toDocuments(given, format, fields);
    return columns.isEmpty() ? documents : documents.withColumns(columns);
  }

  /** Returns other documents that are read like these, but for their format and field. */
  Documents toDocuments(List<Path> given, @Nullable DocumentFormat chosen, List<String> names) {
    Documents documents = Documents.in(named(given));
    documents = names.isEmpty() ? documents : documents.withFields(names);

    documents = separator == null ? documents : documents.withSeparator(separator);
    documents = chosen == null ? documents : documents.withFormat(chosen);
    documents = keepCase ? documents.keepingCase() : documents;
    return skipBad ? documents.skippingBad() : documents;
  }

  private static List<Path> named(List<Path> given) {
    return given.stream()
        .map(path -> path.toString().equals("-") ? Storage.STANDARD_INPUT : path)
        .toList();
  }

  /**
   * Runs an operation on documents. Only then is it known whether the separator fits their symbols.
   */
  Summary read(IOSupplier<Summary> operation) throws IOException {
    try {
      return operation.get();
    } catch (SeparatorTooWideException e) {
      throw command().usage("--separator " + e.getMessage() + "; set --symbols");
    }
  }
}
