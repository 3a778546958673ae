package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.ShellWords;

/**
 * Finds the training and the test data in input folders. A dedup of both would keep the copy that
 * comes first by name, and so take a leak out of the test data instead of the training data.
 */
public final class Splits {
  /** The words, and what parts them from the rest of a name, are those of Hugging Face. */
  private static final Pattern WORD =
      Pattern.compile(
          "(?<![^-._ =0-9])(?:(train(?:ing)?)|validation|valid|dev|val|test(?:ing)?|eval(?:uation)?)(?![^-._ 0-9])");

  private static final Pattern WITHOUT_RECORDS =
      Pattern.compile("[a-z]+\\.(?:txt|bin)(?:\\.\\w+)?");

  private final Sides declared = new Sides();
  private final Sides named = new Sides();

  /** Words for a shell. */
  private static final class Sides {
    final Set<String> training = new LinkedHashSet<>();
    final Set<String> tests = new LinkedHashSet<>();
    final Set<String> others = new LinkedHashSet<>();

    void add(String split, String files) {
      Matcher word = WORD.matcher(split);
      (!word.find() ? others : word.group(1) != null ? training : tests).add(files);
    }

    /** Splits of other names stand for the side that has none. */
    boolean complete() {
      if (training.isEmpty()) {
        training.addAll(others);
      } else if (tests.isEmpty()) {
        tests.addAll(others);
      }
      return !training.isEmpty() && !tests.isEmpty() && !training.equals(tests);
    }
  }

  private Splits() {}

  /** Refuses to deduplicate them. Files and splits that the user has named one by one are not. */
  public static void refuse(
      Operation operation, InputFiles files, Documents documents, Removal removal)
      throws IOException {
    Map<Path, Splits> byFolder = new LinkedHashMap<>();
    files.walk(
        file -> {
          if (!file.path().equals(file.given())) {
            byFolder
                .computeIfAbsent(file.given(), any -> new Splits())
                .note(operation.storage(), file);
          }
        });
    for (Map.Entry<Path, Splits> folder : byFolder.entrySet()) {
      for (Sides sides : List.of(folder.getValue().declared, folder.getValue().named)) {
        if (sides.complete()) {
          throw Causes.in(
              folder.getKey(),
              "has several splits, and dedup could cut the test data and leave its copy in the training data; dedup one split at a time, and take leaks out with: "
                  + command(sides, operation.symbols(), documents, removal));
        }
      }
    }
  }

  private void note(Storage storage, InputFiles.Entry file) throws IOException {
    Path path = file.path();
    DatasetCard card = file.info().regular() ? DatasetCard.at(storage, path) : null;
    Path split = SavedDataset.splitOf(storage, path);
    if (card != null) {
      for (DatasetCard.Item item : card.items()) {
        for (String glob : item.split().isEmpty() ? List.<String>of() : item.globs()) {
          declared.add(item.split(), ShellWords.glob(path.resolveSibling(glob)));
        }
      }
    } else if (split != null && !split.equals(file.given())) {
      declared.add(String.valueOf(split.getFileName()), ShellWords.word(split));
    } else if (mayBeSplit(String.valueOf(path.getFileName())) && !SideFiles.hasSideName(file)) {
      noteName(file);
    }
  }

  /** Among texts, programs and reads, such words mean other things. */
  private static boolean mayBeSplit(String name) {
    return Formats.promisedBy(name).stream().anyMatch(format -> format.has(Trait.FIELDS))
        || (WITHOUT_RECORDS.matcher(name).matches() && WORD.matcher(name).lookingAt());
  }

  private void noteName(InputFiles.Entry file) {
    Path place = file.given();
    for (Path part : file.given().relativize(file.path())) {
      place = place.resolve(part);
      if (WORD.matcher(part.toString()).find()) {
        // The shards of a split differ in their numbers.
        String shards = part.toString().replaceAll("\\d{2,}.*(?=\\.[a-z])", "*");
        named.add(
            part.toString(),
            place.equals(file.path()) && WORD.matcher(shards.replace('*', '0')).find()
                ? ShellWords.glob(place.resolveSibling(shards))
                : ShellWords.word(place));
        return;
      }
    }
  }

  private static String command(
      Sides sides, SymbolType symbols, Documents documents, Removal removal) {
    Removal usual = Removal.ofWindows(removal.minLength());
    List<String> words = new ArrayList<>(List.of("extsa overlap"));
    words.addAll(sides.training);
    words.add("--against");
    words.addAll(sides.tests);
    words.add("--min-length " + removal.minLength());
    BiConsumer<String, Object> option =
        (name, value) ->
            words.add(
                name
                    + " "
                    + (value instanceof Enum<?> constant
                        ? constant.name().toLowerCase(Locale.ROOT)
                        : ShellWords.word(value.toString())));
    documents.format().ifPresent(format -> option.accept("--format", format.toString()));
    documents.fields().forEach(field -> option.accept("--field", field));
    documents.separator().ifPresent(token -> option.accept("--separator", token));
    removal.ignored().forEach(ignored -> option.accept("--ignore", ignored));
    if (symbols != SymbolType.U8) {
      option.accept("--symbols", symbols);
    }
    if (!documents.columns().isEmpty()) {
      option.accept("--columns", String.join(",", documents.columns()));
    }
    if (removal.markLayout() != usual.markLayout()) {
      option.accept("--mark-layout", removal.markLayout());
    }
    if (removal.action() != usual.action()) {
      option.accept("--action", removal.action());
    }
    if (removal.threshold() != usual.threshold()) {
      option.accept("--threshold", removal.threshold());
    }
    if (removal.borders() != usual.borders()) {
      option.accept("--borders", removal.borders());
    }
    words.add(
        "-o " + ShellWords.word(removal.output().orElseThrow()) + (removal.mirrors() ? "/" : ""));
    return String.join(" ", words);
  }
}
