package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.extsa.Options;
import org.extsa.TextIndex;
import org.extsa.corpus.ShardedIndex;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that look patterns up. */
abstract class QueryCommand extends Subcommand {
  static final String SHARDS = "TEXT may also be the folder of a sharded index.";

  @Mixin IndexedTextOptions files;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "UTF-8 text; for a text of tokens, ids such as 464,3290.")
  @Nullable String argument;

  @Mixin Patterns patterns;

  @Option(
      names = "--fm",
      paramLabel = "FILE",
      description = "Searches this FM-index. Default: TEXT.fm, if there is no TEXT.sa.")
  @Nullable Path fmIndex;

  @Option(names = "--json", description = "Prints a JSON object for each pattern.")
  boolean json;

  @Mixin CommonOptions common;

  abstract void answer(SearchedText index, Results out, long line, byte[] pattern)
      throws IOException;

  @Override
  void run() throws IOException {
    patterns.setArgument(argument);
    if (common.stats != null || (fmIndex != null && files.chosenArray != null)) {
      throw usage(
          common.stats != null ? "a query has no --stats" : "--sa and --fm exclude each other");
    }
    Long limit = common.limit();
    Options.Builder options = common.toOptions();
    if (limit != null) {
      options.memory(MemoryUse.QUERY.budget(limit));
    }
    try (SearchedText index = open(options.build());
        Results out = new Results(main.terminal, index.symbols(), json)) {
      patterns.forEach(
          index.symbols(),
          (line, pattern) -> {
            if (main.interruption.isRequested()) {
              throw new CancellationException();
            }
            answer(index, out, line, pattern);
          });
    }
  }

  private SearchedText open(Options options) throws IOException {
    if (!main.storage.isFolder(files.text)) {
      return SearchedText.of(
          files.text,
          files.use(common.symbols, () -> TextIndex.open(files.text, index(), options)));
    } else if (fmIndex != null || files.chosenArray != null) {
      throw usage("a folder of shards takes no --sa and no --fm");
    }
    return SearchedText.of(ShardedIndex.open(files.text, options));
  }

  private Path index() throws IOException {
    if (fmIndex != null) {
      return fmIndex;
    }
    Path fallback = files.beside(".fm");
    boolean arrayGone = files.chosenArray == null && !main.storage.exists(files.array());
    return arrayGone && main.storage.exists(fallback) ? fallback : files.array();
  }
}
