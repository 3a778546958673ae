package org.extsa.internal.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.extsa.Options;
import org.extsa.TextIndex;
import org.extsa.corpus.Corpus;
import org.extsa.corpus.ShardedIndex;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The commands that look patterns up. */
abstract class QueryCommand implements Callable<Integer> {
  private static final String SHARDS = "TEXT may also be the folder of a sharded index.";

  private final Session session;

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

  QueryCommand(Session session) {
    this.session = session;
  }

  abstract void answer(SearchedText index, Results out, long line, byte[] pattern)
      throws IOException;

  @Override
  public Integer call() throws IOException {
    patterns.setArgument(argument);
    if (common.stats != null || (fmIndex != null && files.chosenArray != null)) {
      throw new ParameterException(
          patterns.spec.commandLine(),
          common.stats != null ? "a query has no --stats" : "--sa and --fm exclude each other");
    }
    Long limit = common.limit();
    Options.Builder options = common.toOptions(session);
    if (limit != null) {
      options.memory(ProcessMemory.queryBudget(limit));
    }
    try (SearchedText index = open(options.build());
        Results out = new Results(session.terminal(), index.symbols())) {
      patterns.forEach(
          session.terminal(),
          index.symbols(),
          (line, pattern) -> {
            if (session.interruption().isRequested()) {
              throw new CancellationException();
            }
            answer(index, out, line, pattern);
          });
    }
    return 0;
  }

  private SearchedText open(Options options) throws IOException {
    if (!Files.isDirectory(files.text)) {
      return SearchedText.of(
          files.text,
          files.use(common.symbols, () -> TextIndex.open(files.text, index(), options)));
    } else if (fmIndex != null || files.chosenArray != null) {
      throw new ParameterException(
          patterns.spec.commandLine(), "a folder of shards takes no --sa and no --fm");
    }
    return SearchedText.of(ShardedIndex.open(files.text, options));
  }

  private Path index() {
    if (fmIndex != null) {
      return fmIndex;
    }
    Path fallback = files.beside(".fm");
    boolean arrayGone = files.chosenArray == null && !Files.exists(files.array());
    return arrayGone && Files.exists(fallback) ? fallback : files.array();
  }

  @Command(
      description = {"Counts a pattern, overlapping hits included.", SHARDS},
      sortOptions = false,
      footer = {"", "Example:", "  extsa count huge.txt 'to be or not'"})
  static final class Count extends QueryCommand {
    Count(Session session) {
      super(session);
    }

    @Override
    void answer(SearchedText index, Results out, long line, byte[] pattern) throws IOException {
      long count = index.count(pattern);
      if (json) {
        JsonGenerator object = out.startObject();
        out.symbolsField("pattern", pattern);
        object.writeNumberField("count", count);
        out.endObject();
      } else {
        out.line(line == 0 ? String.valueOf(count) : count + "\t" + out.escaped(pattern));
      }
    }
  }

  @Command(
      description = {"Lists the positions of a pattern, ascending from 0, one a line.", SHARDS},
      sortOptions = false,
      footer = {"", "Example:", "  extsa locate huge.txt 'to be or not' --limit 10 --context 30"})
  static final class Locate extends QueryCommand {
    private static final int MAX_CONTEXT = 1 << 16;

    @Option(
        names = "--limit",
        paramLabel = "N",
        converter = CommonOptions.Natural.class,
        description = "Lists only the first N.")
    long limit = Long.MAX_VALUE;

    @Option(
        names = "--context",
        paramLabel = "N",
        converter = CommonOptions.Natural.class,
        description = "Shows each hit with N symbols on either side, up to 65536.")
    @Nullable Long context;

    @Option(
        names = "--documents",
        description = "In a packed text, gives document and offset in place of the position.")
    boolean documents;

    Locate(Session session) {
      super(session);
    }

    @Override
    void answer(SearchedText index, Results out, long line, byte[] pattern) throws IOException {
      if (documents && !index.isPacked()) {
        throw new ParameterException(
            patterns.spec.commandLine(), "--documents needs a text that 'extsa pack' wrote");
      } else if (!json) {
        index.locate(pattern, limit, hit -> printLine(index, hit, pattern, out, line));
        return;
      }
      JsonGenerator object = out.startObject();
      out.symbolsField("pattern", pattern);
      object.writeArrayFieldStart(context == null && !documents ? "positions" : "hits");
      long count = index.locate(pattern, limit, hit -> printJson(index, hit, pattern, out, object));
      object.writeEndArray();
      object.writeNumberField("count", count);
      out.endObject();
    }

    private int contextSymbols() {
      return (int) Math.min(MAX_CONTEXT, requireNonNull(context));
    }

    private void printLine(
        SearchedText index, Corpus.Hit hit, byte[] pattern, Results out, long line)
        throws IOException {
      String place =
          documents ? hit.document() + "\t" + hit.offset() : String.valueOf(hit.position());
      place = line == 0 ? place : line + "\t" + place;
      out.line(
          context == null
              ? place
              : String.join(
                  "\t",
                  place,
                  out.escaped(index.before(hit, contextSymbols())),
                  out.escaped(pattern),
                  out.escaped(index.after(hit, pattern, contextSymbols()))));
    }

    private void printJson(
        SearchedText index, Corpus.Hit hit, byte[] pattern, Results out, JsonGenerator object)
        throws IOException {
      if (context == null && !documents) {
        object.writeNumber(hit.position());
        return;
      }
      object.writeStartObject();
      object.writeNumberField("position", hit.position());
      if (documents) {
        object.writeNumberField("document", hit.document());
        object.writeNumberField("offset", hit.offset());
      }
      if (context != null) {
        out.symbolsField("before", index.before(hit, contextSymbols()));
        out.symbolsField("after", index.after(hit, pattern, contextSymbols()));
      }
      object.writeEndObject();
    }
  }
}
