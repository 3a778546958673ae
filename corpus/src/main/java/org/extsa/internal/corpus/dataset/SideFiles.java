package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOPredicate;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/** Tells the files of a dataset's folder that are not documents. */
public final class SideFiles {
  /** A name with a serial number, such as notice_0001.txt, is a document's. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?:(?:readme|licen[cs]e|copying)(?:[-_][a-z][a-z_-]*(?:\\d\\.\\d)?)?|notice|citation|changelog|authors)"
              + "(?:\\.(?:md|txt|rst|cff|bib|html))?"
              + "|(?:dataset_infos?|dataset_dict|state|croissant)\\.json"
              + "|(?:md5|sha\\d+|check|md5check)sums?(?:\\.txt)?|.*\\.(?:fai|gzi|crc|md5|sha256)",
          Pattern.CASE_INSENSITIVE);

  private static final Set<FileKind> DOCUMENTS =
      EnumSet.of(FileKind.TEXT, FileKind.CORPUS, FileKind.RECORDS, FileKind.FOLDER);

  /** The files in which datatrove and Dolma list a file's documents, by the names of both. */
  private static final Map<String, List<String>> OFFSETS =
      Map.of(".ds", List.of(".ds.index", ".ds.metadata", ".ds.loss"), ".npy", List.of(".csv.gz"));

  private final SavedDataset saved;
  private final Storage storage;
  private final InputFiles files;
  private final Set<Path> given;
  private final IOPredicate<Path> records;
  private @Nullable Boolean mostlyRecords;

  SideFiles(Storage storage, InputFiles files, List<Path> given, IOPredicate<Path> records) {
    this.storage = storage;
    this.saved = new SavedDataset(storage);
    this.files = files;
    this.given = Set.copyOf(given);
    this.records = records;
  }

  /** Says whether a file is the second of a pair, which is read with the first. */
  boolean isCompanion(Path file) throws IOException {
    return Formats.first(
            format -> {
              Path first = format.principalOf(file);
              return first != null
                  && (given.contains(first) || !given.contains(file))
                  && storage.exists(first)
                  && format.isMarked(storage, first);
            })
        != null;
  }

  /** Says whether a file is left out. One that the user has named never is. */
  boolean isLeftOut(InputFiles.Entry entry) throws IOException {
    Path file = entry.path();
    if (given.contains(file)) {
      return false;
    } else if (String.valueOf(file.getParent()).endsWith("_delta_log") && areMostlyRecords()) {
      throw Causes.in(
          entry.given(),
          "holds a Delta table, whose files include the rows that were deleted; export it first");
    }
    return isOurs(storage, file)
        || saved.leavesOut(file)
        || (hasSideName(entry) && areMostlyRecords());
  }

  /** Says whether an output needs a file that is left out. */
  boolean isDescription(Path file) throws IOException {
    return saved.isDescription(file) || DatasetCard.at(storage, file) != null;
  }

  /** Says whether a file lists the documents of a file of tokens beside it. */
  boolean holdsOffsets(Path file) throws IOException {
    for (Map.Entry<String, List<String>> tool : OFFSETS.entrySet()) {
      for (String suffix : tool.getValue()) {
        if (hasSibling(file, suffix, tool.getKey())) {
          return true;
        }
      }
    }
    // The total of a folder, which datatrove names after no file.
    return file.toString().endsWith(".ds.metadata") && !given.contains(file);
  }

  boolean hasOffsetsBeside(Path file) throws IOException {
    for (Map.Entry<String, List<String>> tool : OFFSETS.entrySet()) {
      if (hasSibling(file, tool.getKey(), tool.getValue().get(0))) {
        return true;
      }
    }
    return false;
  }

  private boolean hasSibling(Path file, String suffix, String other) throws IOException {
    return file.toString().endsWith(suffix)
        && storage.exists(PathNames.withSuffix(PathNames.withoutSuffix(file, suffix), other));
  }

  static boolean hasSideName(InputFiles.Entry file) {
    int below =
        file.path().equals(file.given())
            ? file.path().getNameCount() - 1
            : file.given().toString().isEmpty() ? 0 : file.given().getNameCount();
    return isSideName(String.valueOf(file.path().getFileName()))
        || IntStream.range(below, file.path().getNameCount())
            .anyMatch(level -> isPrivateName(file.path().getName(level).toString()));
  }

  public static boolean isSideName(String name) {
    return NAME.matcher(name).matches();
  }

  /** Spark and pyarrow pass over such files and folders, unless they are partitions. */
  public static boolean isPrivateName(String name) {
    return name.startsWith("_") && !name.contains("=");
  }

  static boolean isOurs(Storage storage, Path file) throws IOException {
    Manifest manifest = Manifests.hasRoomBeside(file) ? Manifests.find(storage, file) : null;
    return manifest != null && !DOCUMENTS.contains(manifest.kind());
  }

  /** Among texts, such as a program's sources, a README is a document like the others. */
  private boolean areMostlyRecords() throws IOException {
    if (mostlyRecords == null) {
      AtomicLong balance = new AtomicLong();
      files.walk(
          file -> {
            Path path = file.path();
            if (file.info().regular()
                && !hasSideName(file)
                && !isOurs(storage, path)
                && !isCompanion(path)) {
              balance.addAndGet((file.info().size() + 1) * (records.test(path) ? 1 : -1));
            }
          });
      mostlyRecords = balance.get() > 0;
    }
    return mostlyRecords;
  }
}
