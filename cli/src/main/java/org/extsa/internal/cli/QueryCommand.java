package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.Options;
import org.extsa.corpus.TextSearch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands that look patterns up. */
abstract class QueryCommand extends Subcommand {
  static final String SHARDS = "TEXT may also be the folder of a sharded index.";

  @Mixin IndexedTextOptions files;

  @Mixin Patterns patterns;

  @Option(
      names = "--fm",
      paramLabel = "FILE",
      description = "Searches this FM-index. Default: TEXT.fm, if TEXT or TEXT.sa is gone.")
  @Nullable Path fmIndex;

  @Option(names = "--json", description = "Prints a JSON object for each pattern.")
  boolean json;

  @Mixin CommonOptions common;

  /** Checks what can be checked before the index is opened. */
  abstract void checkArguments();

  /** Checks that the text suits the options, and returns the search to ask. */
  TextSearch prepare(TextSearch search) throws IOException {
    return search;
  }

  abstract void answer(TextSearch search, Results out, Sought sought) throws IOException;

  void answerAll(TextSearch search, Results out, long memory) throws IOException {
    patterns.forEach(
        search.text().symbols(),
        memory,
        out,
        sought -> {
          stopIfAsked();
          answer(search, out, sought);
        });
  }

  @Override
  List<String> optionsLeftOut() {
    return List.of("--stats", "--force", "--quiet");
  }

  @Override
  void run() throws IOException {
    checkArguments();
    if (fmIndex != null && files.chosenArray != null) {
      throw usage("--sa and --fm exclude each other");
    }
    Options options = common.toQueryOptions();
    try (TextSearch search = open(options);
        Results out = new Results(main.terminal, search.text().symbols(), json)) {
      answerAll(prepare(search), out, options.memory());
    }
  }

  private TextSearch open(Options options) throws IOException {
    Path chosen = fmIndex != null ? fmIndex : files.chosenArray;
    if (!main.storage.isFolder(files.text)) {
      return files.use(
          common.symbols,
          () ->
              chosen == null
                  ? TextSearch.open(files.text, options)
                  : TextSearch.open(files.text, chosen, options));
    } else if (chosen != null) {
      throw usage("a folder of shards takes no --sa and no --fm");
    }
    return TextSearch.open(files.text, options);
  }
}
