package org.extsa.internal.gateway;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.Verdict;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Lineage;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.index.verify.Verification;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.search.IndexFiles;
import org.jspecify.annotations.Nullable;

/** Checks all files of a text by reading them, whatever their stamps say. */
public final class IndexCheck {
  private final Operation operation;
  private final Storage storage;
  private final Path text;

  /** The derived files that have been found to be of the text. */
  private final Map<Path, Manifest> derived = new LinkedHashMap<>();

  /** Of the text, once it has been read or if an FM-index stands in for it. */
  private @Nullable Digest content;

  /** What a check of so many symbols found: nothing, or a fault in a file. */
  public record Result(
      long length, Optional<Path> file, Optional<String> fault, OptionalLong rank) {
    public static Result sound(long length) {
      return new Result(length, Optional.empty(), Optional.empty(), OptionalLong.empty());
    }

    /** Returns the fault that a refusal to open a file stands for, unless it is none. */
    public static Result of(FileSystemException refusal) throws FileSystemException {
      if (refusal instanceof AccessDeniedException || refusal.getFile() == null) {
        throw refusal;
      }
      return new Result(
          0,
          Optional.of(Path.of(refusal.getFile())),
          Optional.of(Causes.of(refusal)),
          OptionalLong.empty());
    }
  }

  private record Judgement(
      Optional<Path> file, Optional<String> fault, OptionalLong rank, Report report)
      implements Verdict {}

  private IndexCheck(Operation operation, Path text) {
    this.operation = operation;
    this.storage = operation.storage();
    this.text = text;
  }

  public static Verdict verdict(
      Storage storage, Options options, Path subject, Operation.Work<Result> check)
      throws IOException {
    Operation operation = new Operation(Operation.withinHeap(options, subject), storage);
    Result result = operation.execute(check);
    return new Judgement(
        result.file(), result.fault(), result.rank(), operation.monitor().report(result.length()));
  }

  public static Result prove(Operation operation, Path text, Path array) throws IOException {
    Verification.Finding finding = Verification.run(operation, text, array);
    Optional<String> fault = Optional.ofNullable(finding.fault());
    return new Result(
        finding.length(),
        fault.map(any -> array),
        fault,
        finding.rank() < 0 ? OptionalLong.empty() : OptionalLong.of(finding.rank()));
  }

  /** Proves the usual array, unless an FM-index stands in for it, and checks the other files. */
  public static Result all(Operation operation, Path text) throws IOException {
    Path index = IndexFiles.usualIndex(operation.storage(), text);
    Path array = index.equals(PathNames.withSuffix(text, ".fm")) ? null : index;
    if (array != null) {
      IndexedText.requireBoth(operation.storage(), text, array);
    }
    IndexCheck check = new IndexCheck(operation, text);
    long length;
    try {
      length = check.others(array);
    } catch (FileSystemException e) {
      return array == null ? Result.of(e) : disproofOr(Result.of(e), operation, text, array);
    }
    return array == null ? Result.sound(length) : check.proveWithDerived(array);
  }

  private Result proveWithDerived(Path array) throws IOException {
    Result proof = prove(operation, text, array);
    if (proof.fault().isEmpty()) {
      Manifest manifest = Manifests.ofIndex(storage, array);
      IndexedText proven = IndexedText.bySize(storage, operation.options(), text, array, manifest);
      try {
        for (Map.Entry<Path, Manifest> file : derived.entrySet()) {
          Lineage.requireOf(proven, file.getKey(), file.getValue());
        }
      } catch (RefusedException stale) {
        return Result.of(stale);
      }
    }
    return proof;
  }

  /** A text that has changed makes all its files stale, and the array is the one to name. */
  private static Result disproofOr(Result other, Operation operation, Path text, Path array)
      throws IOException {
    try {
      Result proof = prove(operation, text, array);
      return proof.rank().isPresent() ? proof : other;
    } catch (FileSystemException likelyTheSame) {
      return other;
    }
  }

  /** Returns the text's length if a manifest states it. */
  private long others(@Nullable Path proven) throws IOException {
    boolean present = storage.exists(text);
    Path compressed = PathNames.withSuffix(text, ".fm");
    if (!present) {
      Manifest standIn = Manifests.require(storage, compressed);
      IndexFiles.requireLatest(storage, text, compressed, standIn);
      content = standIn.text();
    }
    long length = 0;
    try (PackedText packed =
        present ? PackedText.find(storage, text) : PackedText.findWithout(storage, text)) {
      if (packed != null) {
        check(packed.file().path(), packed.manifest());
        if (packed.hasSources()) {
          check(PackedText.sourcesOf(text), packed.requireSources(storage, text));
        }
      }
      Path array = PathNames.withSuffix(text, ".sa");
      if (proven != null) {
        // A damaged manifest is a fault, where the proof would only fail to start.
        Manifests.ofIndex(storage, proven);
      } else if (isThere(array)) {
        check(array, packed);
      }
      for (String suffix : Lineage.SUFFIXES) {
        Path file = PathNames.withSuffix(text, suffix);
        if (isThere(file)) {
          Manifest manifest = check(file, packed);
          derived.put(file, manifest);
          length = manifest.length();
          if (proven == null) {
            Lineage.requireOfNamesake(storage, file, manifest);
          }
        }
      }
    }
    return length;
  }

  private boolean isThere(Path file) throws IOException {
    return Manifests.hasRoomBeside(file) && storage.exists(file);
  }

  /** Checks a file that is made from the text, and returns its manifest. */
  private Manifest check(Path file, @Nullable PackedText packed) throws IOException {
    if (Manifests.ofIndex(storage, file) == null) {
      throw Causes.in(
          file,
          "has no manifest, so nothing ties it to the text; make it again or move it away, or prove an array alone with --sa");
    }
    Manifest manifest = Manifests.require(storage, file);
    check(file, manifest);
    if (manifest.kind().version() == FileKind.DOCUMENT_ARRAY.version()
        && (packed == null || !packed.isTableOf(manifest))) {
      throw Causes.in(file, "was made for other documents");
    }
    return manifest;
  }

  private void check(Path file, Manifest manifest) throws IOException {
    if (content == null) {
      content = Freshness.digest(operation, text);
    }
    if (!manifest.text().equals(content)) {
      throw Causes.in(file, "was made from a " + text + " with other content");
    } else if (!Freshness.digest(operation, file).equals(manifest.data())) {
      throw Causes.in(file, Freshness.FAILS);
    }
  }
}
