package org.extsa.internal.cli;

import java.io.IOException;
import org.extsa.SymbolType;
import org.extsa.corpus.StoredText;
import org.extsa.corpus.TextSearch;
import org.extsa.internal.io.Causes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code extsa locate}. */
@Command(
    description = {
      "Lists the positions of a pattern, ascending from 0, one a line.",
      QueryCommand.SHARDS
    },
    footer = "  extsa locate huge.txt 'to be or not' --limit 10 --context 30")
final class LocateCommand extends PatternCommand {
  /** Spelling a context out makes several copies of it, each several times as long. */
  private static final int MEMORY_PER_CONTEXT_BYTE = 96;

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
      description = "Shows each hit with N symbols on either side.")
  @Nullable Long context;

  @Mixin PlaceOptions places;

  @Mixin StrandOption strands;

  private long mostContext;

  @Override
  TextSearch prepare(TextSearch search) throws IOException {
    places.check(search.text(), files.text);
    return strands.prepare(search, patterns);
  }

  @Override
  void answerAll(TextSearch search, Results out, long memory) throws IOException {
    long room = memory / MEMORY_PER_CONTEXT_BYTE / search.text().symbols().bytes();
    mostContext = Math.max(1 << 16, Math.min(1 << 26, room));
    super.answerAll(search, out, memory);
  }

  private boolean listsPositions() {
    return json && context == null && !places.byDocument() && !strands.both;
  }

  @Override
  void answer(TextSearch search, Results out, Sought sought) throws IOException {
    if (json) {
      sought.begin(out).startList(listsPositions() ? "positions" : "hits");
    }
    StoredText text = search.text();
    long count =
        search.locate(
            sought.pattern(), limit, Results.unchecked(hit -> print(text, hit, sought, out)));
    if (json) {
      out.endList().add("count", count).end();
    }
  }

  private void print(StoredText text, TextSearch.Hit hit, Sought sought, Results out)
      throws IOException {
    if (listsPositions()) {
      out.item(hit.position());
      return;
    }
    long after = hit.end() - hit.position() - sought.pattern().length / text.symbols().bytes();
    if (context != null && Math.min(context, Math.max(hit.offset(), after)) > mostContext) {
      throw Causes.in(
          files.text,
          "the memory has room for a --context of "
              + mostContext
              + "; 'extsa extract' prints any length");
    }
    places.add(text, hit, strands.both, sought.label(out));
    if (context != null) {
      addContext(text, hit, sought.pattern(), (int) Math.min(context, mostContext), out);
    }
    out.end();
  }

  /** It shows the text as it stands, which may differ from the pattern in strand and case. */
  private void addContext(
      StoredText text, TextSearch.Hit hit, byte[] pattern, int most, Results out)
      throws IOException {
    SymbolType symbols = text.symbols();
    int before = (int) Math.min(most + Excerpts.MARGIN, hit.offset());
    out.add("before", Excerpts.tail(text.read(hit.position() - before, before), most, symbols));
    long end = Math.min(hit.end(), hit.position() + pattern.length / symbols.bytes());
    if (!json) {
      out.add("pattern", text.read(hit.position(), (int) (end - hit.position())));
    }
    int after = (int) Math.min(most + Excerpts.MARGIN, hit.end() - end);
    out.add("after", Excerpts.head(text.read(end, after), most, symbols));
  }
}
