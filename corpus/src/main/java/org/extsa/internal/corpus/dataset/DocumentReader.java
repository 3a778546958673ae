package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.SymbolType;
import org.extsa.corpus.BadInputException;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Fingerprint;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/** Reads the documents of one side from their files into a sink, and tells what it has found. */
public final class DocumentReader {
  private static final int NOTICES = 5;
  private static final int SIDE_FILES_NAMED = 20;

  private final Operation operation;
  private final Documents documents;
  private final InputFiles files;

  private final FormatChoice choice;
  private final SideFiles sideFiles;
  private final Map<Path, Map<DocumentFormat, Long>> formats = new LinkedHashMap<>();
  private final List<Path> leftOut = new ArrayList<>();
  private long leftOutCount;
  private long skipped;
  private long filesWithoutField;

  private boolean silent;
  private boolean losesOffsets;
  private IOConsumer<InputFiles.Entry> descriptions = file -> {};
  private @Nullable IOBiConsumer<InputFiles.Entry, Fingerprint> contents;
  private @Nullable BadInputException firstBad;
  private @Nullable BadInputException missingField;

  /** A text of the latest input that only its being no other format makes a document. */
  private @Nullable Path unnamed;

  private DoubleSupplier fractionRead = () -> 0;

  public DocumentReader(Operation operation, Documents documents) throws IOException {
    this(operation, documents, documents.paths());
  }

  private DocumentReader(Operation operation, Documents documents, List<Path> paths)
      throws IOException {
    this.operation = operation;
    this.documents = documents;
    this.files = new InputFiles(operation.storage(), paths);

    this.choice = new FormatChoice(documents);
    this.sideFiles = new SideFiles(operation.storage(), files, paths, this::holdsRecords);
    SymbolType symbols = operation.symbols();
    long separator = documents.separator().orElse(0);
    if (separator >>> Byte.SIZE * symbols.bytes() != 0) {
      throw new SeparatorTooWideException(separator, symbols);
    }
  }

  /** Returns a reader of the documents that these are compared with. */
  public DocumentReader otherSide(Documents others) throws IOException {
    return otherSide(others, others.paths());
  }

  /** The same for some of their paths. */
  public DocumentReader otherSide(Documents others, List<Path> paths) throws IOException {
    return new DocumentReader(operation, others, paths);
  }

  /** Makes this give no notices, for documents that will be read again. */
  public DocumentReader silenced() {
    silent = true;
    return this;
  }

  /** Has each file told that holds no documents, and without which the dataset would not open. */
  public void tellDescriptions(IOConsumer<InputFiles.Entry> listener) {
    descriptions = listener;
  }

  /** Has one more listener told each file's stored bytes as they were read, after its records. */
  public void tellContents(IOBiConsumer<InputFiles.Entry, Fingerprint> listener) {
    contents = contents == null ? listener : contents.andThen(listener);
  }

  private void notice(String message) {
    if (!silent) {
      operation.monitor().notice(message);
    }
  }

  public InputFiles files() {
    return files;
  }

  /** Returns how much of the files has been read. Pipes count for nothing. */
  public double fractionRead() {
    return fractionRead.getAsDouble();
  }

  /** Returns the bad records and broken files so far. */
  public long skipped() {
    return skipped;
  }

  /** Returns, for each input, how many files have been read in each format. */
  public Map<Path, Map<DocumentFormat, Long>> formats() {
    return formats;
  }

  /** Returns a file's format if that is known without reading it, and else null. */
  @Nullable Format knownFormat(Path file) throws IOException {
    return choice.known(operation.storage(), file);
  }

  private boolean holdsRecords(Path path) throws IOException {
    try (DocumentFile file = DocumentFile.peek(operation, documents, path)) {
      return choice.of(file, false).holdsRecords();
    } catch (BrokenInputException | DocumentFile.Refusal reportedLater) {
      return true;
    }
  }

  /** Reads everything, and tells the listener each file before the sink. */
  public void read(DocumentSink sink, IOConsumer<ReadFile> listener, Workspace work)
      throws IOException {
    AtomicLong bytes = new AtomicLong();
    files.walk(file -> bytes.addAndGet(file.info().size()));
    operation.monitor().setInputBytes(bytes.get());
    try (Workspace own = work.part("read");
        Phase phase = operation.monitor().begin(0, "read-documents", bytes.get());
        Reading reading =
            new Reading(
                own,
                documents,
                choice,
                sink,
                new Reading.Listeners(
                    listener.andThen(file -> count(file, sink.notes() != null)),
                    contents,
                    (bad, broken) -> skip(bad, broken, sink)),
                phase)) {
      fractionRead = phase::fractionDone;
      files.walk(
          entry -> {
            if (isDocumentFile(entry, sink.notes() != null)) {
              reading.add(entry);
            }
          });
      report(reading.finish());
    }
  }

  private boolean isDocumentFile(InputFiles.Entry entry, boolean rewrites) throws IOException {
    Path file = entry.path();
    if (choice.forces()) {
      return true;
    } else if (sideFiles.isCompanion(file)) {
      return false;
    } else if (sideFiles.holdsOffsets(file)) {
      if (rewrites) {
        throw Causes.in(
            file,
            "holds the offsets of the tokens beside it, which cuts would change; name only the files of tokens, and write their offsets anew");
      }
    } else if (!sideFiles.isLeftOut(entry)) {
      losesOffsets |= rewrites && sideFiles.hasOffsetsBeside(file);
      return true;
    } else if (sideFiles.isDescription(file)) {
      descriptions.accept(entry);
    }
    if (leftOutCount++ < SIDE_FILES_NAMED) {
      leftOut.add(file);
    }
    return false;
  }

  private void count(ReadFile read, boolean rewrites) throws IOException {
    for (ReadFile file : read.withMate()) {
      InputFiles.Entry entry = file.entry();
      if (!formats.containsKey(entry.given())) {
        unnamed = null;
      }
      Map<DocumentFormat, Long> counts =
          formats.computeIfAbsent(entry.given(), given -> new EnumMap<>(DocumentFormat.class));
      counts.merge(file.format().name(), 1L, Long::sum);
      if (file.format().equals(Formats.TEXT)
          && !Codec.plainName(entry.path().toString()).endsWith(".txt")) {
        unnamed = entry.path();
      }
      if (rewrites
          && unnamed != null
          && counts.keySet().stream().anyMatch(name -> Formats.named(name).holdsRecords())) {
        throw Causes.in(
            unnamed,
            "lies among files of records, and nothing says that it is a document to cut; name the files to read");
      }
    }
  }

  private void skip(BadInputException bad, boolean broken, DocumentSink sink) throws IOException {
    if (!documents.skipsBad()) {
      throw bad;
    }
    sink.dropRecord();
    firstBad = firstBad != null ? firstBad : bad;
    if (String.valueOf(bad.getReason()).contains(FieldPath.IN_NO_RECORD)) {
      filesWithoutField++;
      missingField = bad;
    }
    if (++skipped <= NOTICES || broken) {
      notice((broken ? "skipping the rest of " : "skipping ") + bad.getMessage());
    }
  }

  private void report(long records) throws IOException {
    if (firstBad != null && records == 0) {
      throw new FileSystemException(
          firstBad.getFile(), null, firstBad.getReason() + "; nothing could be read");
    }
    long read =
        formats.values().stream()
            .flatMap(counts -> counts.values().stream())
            .mapToLong(n -> n)
            .sum();
    if (missingField != null && filesWithoutField >= read) {
      throw new FileSystemException(
          missingField.getFile(),
          null,
          missingField.getReason() + ", in any file; correct --field");
    }
    if (leftOutCount > 0) {
      String more =
          leftOutCount > leftOut.size() ? " and " + (leftOutCount - leftOut.size()) + " more" : "";
      notice(
          leftOut.stream()
              .map(Path::toString)
              .collect(Collectors.joining(", ", "left out, as no documents: ", more)));
    }
    if (losesOffsets) {
      notice("the offsets that lie beside the tokens do not fit the output; write them anew");
    }
    if (used().count() > 1) {
      notice(
          used()
              .map(format -> format.name().toString())
              .collect(
                  Collectors.joining(
                      ", ", "the inputs mix formats: ", "; check that all are documents")));
    }
  }

  private Stream<Format> used() {
    return formats.values().stream()
        .flatMap(counts -> counts.keySet().stream())
        .distinct()
        .sorted()
        .map(Formats::named);
  }

  /** Throws if options were set that fit no file, on this side or on another that shares them. */
  public void requireFieldsUsed(List<DocumentReader> sides) throws IOException {
    if (!documents.columns().isEmpty()
        && !formats.isEmpty()
        && used().noneMatch(each -> each.has(Trait.COLUMNS))) {
      throw Causes.in(
          documents.paths().get(0),
          "is no table of "
              + documents.columns().size()
              + " columns; name as many as its rows have");
    }
    if (documents.separator().isPresent()
        && !formats.isEmpty()
        && sides.stream()
            .flatMap(DocumentReader::used)
            .noneMatch(each -> each.has(Trait.TOKENS) || each.layout() != null)) {
      throw Causes.in(
          documents.paths().get(0), "is no file of tokens, and so has no use for a separator");
    }
    boolean used =
        sides.stream()
            .anyMatch(
                side ->
                    side.documents.fields().equals(documents.fields())
                        && side.used().anyMatch(each -> each.has(Trait.FIELDS)));
    if (!used && !documents.fields().isEmpty() && !formats.isEmpty()) {
      throw Causes.in(
          formats.keySet().iterator().next(),
          "is read as "
              + used().findFirst().orElseThrow().name()
              + ", which has no field "
              + FieldPath.quoted(FieldPath.first(documents))
              + "; name no field, or another format");
    }
  }
}
