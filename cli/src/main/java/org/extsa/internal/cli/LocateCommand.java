package org.extsa.internal.cli;

import java.io.IOException;
import org.extsa.corpus.Corpus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code extsa locate}. */
@Command(
    description = {
      "Lists the positions of a pattern, ascending from 0, one a line.",
      QueryCommand.SHARDS
    },
    footer = "  extsa locate huge.txt 'to be or not' --limit 10 --context 30")
final class LocateCommand extends QueryCommand {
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

  @Override
  void answer(SearchedText index, Results out, long line, byte[] pattern) throws IOException {
    if (documents && !index.isPacked()) {
      throw usage("--documents needs a text that 'extsa pack' wrote");
    } else if (json) {
      out.add("pattern", pattern).startList(context == null && !documents ? "positions" : "hits");
    }
    long count = index.locate(pattern, limit, hit -> print(index, hit, pattern, out, line));
    if (json) {
      out.endList().add("count", count).end();
    }
  }

  private void print(SearchedText index, Corpus.Hit hit, byte[] pattern, Results out, long line)
      throws IOException {
    if (json && context == null && !documents) {
      out.item(hit.position());
      return;
    } else if (!json && line != 0) {
      out.add("line", line);
    }
    if (json || !documents) {
      out.add("position", hit.position());
    }
    if (documents) {
      out.add("document", hit.document()).add("offset", hit.offset());
    }
    if (context != null) {
      int symbols = (int) Math.min(MAX_CONTEXT, context);
      out.add("before", index.before(hit, symbols));
      if (!json) {
        out.add("pattern", pattern);
      }
      out.add("after", index.after(hit, pattern, symbols));
    }
    out.end();
  }
}
