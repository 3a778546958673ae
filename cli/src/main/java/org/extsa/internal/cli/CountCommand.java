package org.extsa.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.extsa.corpus.TextSearch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code extsa count}. */
@Command(
    description = {"Counts a pattern, overlapping hits included.", QueryCommand.SHARDS},
    footer = "  extsa count huge.txt 'to be or not'")
final class CountCommand extends PatternCommand {
  /** So many patterns, or so many of their bytes, are counted together. */
  private static final int BATCH = 1 << 12;

  private static final int BATCH_BYTES = 256 << 10;

  @Option(
      names = "--documents",
      description = "In a packed text, counts the documents that hold it.")
  boolean documents;

  @Mixin StrandOption strands;

  @Override
  TextSearch prepare(TextSearch search) throws IOException {
    if (documents && !search.text().isPacked()) {
      throw needsPacked("--documents");
    }
    return strands.prepare(search, patterns);
  }

  @Override
  void answerAll(TextSearch search, Results out, long memory) throws IOException {
    if (documents) {
      super.answerAll(search, out, memory);
    } else {
      patterns.forEach(search.text().symbols(), memory, out, new Batches(search, out));
    }
  }

  private final class Batches implements Patterns.Handler {
    private final TextSearch search;
    private final Results out;
    private final List<Sought> waiting = new ArrayList<>();
    private long bytes;

    Batches(TextSearch search, Results out) {
      this.search = search;
      this.out = out;
    }

    @Override
    public void accept(Sought sought) throws IOException {
      waiting.add(sought);
      bytes += sought.pattern().length + (sought.name() == null ? 0 : sought.name().length());
      if (waiting.size() == BATCH || bytes >= BATCH_BYTES) {
        catchUp();
      }
    }

    @Override
    public void catchUp() throws IOException {
      if (waiting.isEmpty()) {
        return;
      }
      stopIfAsked();
      long[] counts = search.countEach(waiting.stream().map(Sought::pattern).toList());
      for (int i = 0; i < counts.length; i++) {
        add(counts[i], waiting.get(i), out).end();
      }
      waiting.clear();
      bytes = 0;
    }
  }

  /** Answers with {@code --documents}. */
  @Override
  void answer(TextSearch search, Results out, Sought sought) throws IOException {
    long holding = search.countDocuments(sought.pattern());
    if (json) {
      add(search.count(sought.pattern()), sought, out).add("documents", holding).end();
    } else {
      add(holding, sought, out).end();
    }
  }

  private Results add(long count, Sought sought, Results out) throws IOException {
    if (json) {
      return sought.begin(out).add("count", count);
    }
    out.add("count", count);
    if (sought.name() != null) {
      return out.addText("name", sought.name());
    }
    return sought.line() == 0 ? out : out.add("pattern", sought.pattern());
  }
}
