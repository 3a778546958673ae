package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOPredicate;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/** Tells the files of a dataset's folder that are not documents. */
final class SideFiles {
  /** A name with a serial number, such as notice_0001.txt, is a document's. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?:(?:readme|licen[cs]e|copying)(?:[-_][a-z][a-z_-]*(?:\\d\\.\\d)?)?|notice|citation|changelog|authors)"
              + "(?:\\.(?:md|txt|rst|cff|bib|html))?"
              + "|_(?:success|metadata|common_metadata|started_.*|committed_.*)"
              + "|(?:dataset_infos?|dataset_dict|state|croissant)\\.json"
              + "|(?:md5|sha\\d+|check|md5check)sums?(?:\\.txt)?|.*\\.(?:fai|gzi|crc|md5|sha256)",
          Pattern.CASE_INSENSITIVE);

  private static final Set<FileKind> DOCUMENTS =
      EnumSet.of(FileKind.TEXT, FileKind.CORPUS, FileKind.RECORDS, FileKind.FOLDER);

  private final Storage storage;
  private final InputFiles files;
  private final Set<Path> given;
  private final IOPredicate<Path> records;
  private @Nullable Boolean mostlyRecords;

  SideFiles(Storage storage, InputFiles files, List<Path> given, IOPredicate<Path> records) {
    this.storage = storage;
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
  boolean isLeftOut(Path file) throws IOException {
    return !given.contains(file)
        && (isOurs(storage, file) || (hasSideName(file) && areMostlyRecords()));
  }

  static boolean hasSideName(Path file) {
    return NAME.matcher(String.valueOf(file.getFileName())).matches();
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
                && !hasSideName(path)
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
