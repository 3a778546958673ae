package org.extsa.internal.corpus.dataset;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/** Finds the symbols that files of tokens state, so that the user need not. */
final class StatedSymbols {
  private final Operation operation;
  private final Set<SymbolType> stated = EnumSet.noneOf(SymbolType.class);

  private StatedSymbols(Operation operation) {
    this.operation = operation;
  }

  /** Returns the widest that a file states, or else what the first input holds or may hold. */
  static SymbolType of(Operation operation, List<Documents> sides, SymbolType assumed)
      throws IOException {
    Path first = sides.get(0).paths().get(0);
    Manifest packed = Manifests.ofCorpus(operation.storage(), first);
    SymbolType stated = widest(operation, sides);
    if (stated != null || packed != null) {
      return stated != null ? stated : requireNonNull(packed).symbols();
    }
    return assumed == SymbolType.U8 && startsWithTokenLists(operation, sides.get(0))
        ? SymbolType.U32
        : assumed;
  }

  /** Looks at the first file that has fields, if the user has named one. */
  private static boolean startsWithTokenLists(Operation operation, Documents side)
      throws IOException {
    if (side.fields().isEmpty()) {
      return false;
    }
    AtomicReference<@Nullable Boolean> found = new AtomicReference<>();
    new InputFiles(operation.storage(), side.paths())
        .walk(
            entry -> {
              boolean stored = entry.info().isStoredAt(entry.path());
              if (found.get() == null && stored && !SideFiles.hasSideName(entry)) {
                try (DocumentFile file = DocumentFile.peek(operation, side, entry.path())) {
                  Format format = new FormatChoice(side).of(file, false);
                  found.set(format.holdsTokenLists(file));
                } catch (BrokenInputException | DocumentFile.Refusal reportedLater) {
                  // It may be no file of documents, and else reading will come upon it again.
                }
              }
            });
    return Objects.requireNonNullElse(found.get(), false);
  }

  /** Only the files that are named like files of tokens are looked at. */
  private static @Nullable SymbolType widest(Operation operation, List<Documents> sides)
      throws IOException {
    StatedSymbols symbols = new StatedSymbols(operation);
    for (Documents side : sides) {
      if (side.format().map(format -> Formats.named(format).has(Trait.TOKENS)).orElse(true)) {
        new InputFiles(operation.storage(), side.paths()).walk(file -> symbols.note(side, file));
      }
    }
    for (Documents side : symbols.stated.isEmpty() ? List.<Documents>of() : sides) {
      new InputFiles(operation.storage(), side.paths())
          .walk(file -> symbols.refuseIfBare(side, file));
    }
    return symbols.stated.stream().max(Comparator.naturalOrder()).orElse(null);
  }

  private @Nullable Format stating(InputFiles.Entry file) throws IOException {
    return file.info().regular()
        ? Formats.first(format -> format.statesSymbols(operation.storage(), file.path()))
        : null;
  }

  private void note(Documents side, InputFiles.Entry entry) throws IOException {
    Format format = stating(entry);
    if (format != null) {
      try (DocumentFile file = DocumentFile.peek(operation, side, entry.path())) {
        stated.add(requireNonNull(format.symbolsOf(file)));
      } catch (BrokenInputException reportedLater) {
        // Reading will come upon it again.
      }
    }
  }

  /** Bare tokens may be of another width, and would then match nothing. */
  private void refuseIfBare(Documents side, InputFiles.Entry entry) throws IOException {
    Path path = entry.path();
    if (entry.info().regular()
        && stating(entry) == null
        && !SideFiles.hasSideName(entry)
        && Formats.first(format -> format.principalOf(path) != null) == null
        && !SideFiles.isOurs(operation.storage(), path)) {
      try (DocumentFile file = DocumentFile.peek(operation, side, path)) {
        if (!Encodings.isText(file.content().head())
            && Formats.first(
                    format ->
                        format.isMarked(operation.storage(), path) || format.hasSignature(file))
                == null) {
          throw file.refusal(
              "does not state the type of its tokens, as other inputs do; set the symbols");
        }
      } catch (BrokenInputException reportedLater) {
        // Reading will come upon it again.
      }
    }
  }
}
