package org.extsa.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.SymbolType;
import org.extsa.corpus.StoredText;
import org.extsa.corpus.TextSearch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code extsa matches}. */
@Command(
    description = {
      "Lists the spans of a query that the text holds, and that lie in no longer one.",
      "A line has a span's start, its end and its count, between tabs.",
      "With --limit, --documents or --sources, each hit of a span has a line that says where.",
      QueryCommand.SHARDS
    },
    footer = "  extsa matches huge.txt answer.txt --min-length 50")
final class MatchesCommand extends QueryCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "QUERY",
      description =
          "A file of symbols like those of TEXT, or of token ids as numbers; - is standard input.")
  @Nullable Path query;

  @Option(
      names = "--min-length",
      required = true,
      paramLabel = "L",
      converter = CommonOptions.Positive.class,
      description = "The fewest symbols of a span.")
  int minLength;

  @Option(
      names = "--limit",
      paramLabel = "N",
      converter = CommonOptions.Natural.class,
      description = "Lists the first N hits of each span.")
  @Nullable Long limit;

  @Mixin PlaceOptions places;

  @Mixin StrandOption strands;

  @Override
  void checkArguments() {
    if ((query == null) == (patterns.file == null)) {
      throw usage("give either a QUERY file or --patterns FILE");
    }
    patterns.checkNotation();
  }

  @Override
  TextSearch prepare(TextSearch search) throws IOException {
    places.check(search.text(), files.text);
    return strands.prepare(search, patterns);
  }

  @Override
  void answerAll(TextSearch search, Results out, long memory) throws IOException {
    SymbolType symbols = search.text().symbols();
    QueryLimit longest = new QueryLimit(memory, patterns.areNumbers(symbols));
    if (query == null) {
      patterns.allow(longest);
      super.answerAll(search, out, memory);
    } else {
      byte[] whole = new QueryFile(patterns, query, symbols).read(longest, strands.both);
      answer(search, out, new Sought(whole, 0, null));
    }
  }

  @Override
  void answer(TextSearch search, Results out, Sought sought) throws IOException {
    if (json) {
      (sought.line() == 0 ? out : sought.begin(out)).startList("matches");
    }
    boolean listsHits = limit != null || places.byDocument();
    Listing listing = new Listing(search.text(), out, sought, listsHits);
    search.locateMatches(
        sought.pattern(),
        minLength,
        limit != null ? limit : listsHits ? Long.MAX_VALUE : 0,
        Results.unchecked(listing::beginMatch),
        Results.unchecked(listing::addHit));
    listing.endMatch();
    if (json) {
      out.endList().end();
    }
  }

  /** Prints the matches of a query. JSON lists a match's hits in it, and a line repeats it. */
  private final class Listing {
    private final StoredText text;
    private final Results out;
    private final Sought sought;
    private final boolean listsHits;
    private TextSearch.@Nullable Match open;

    Listing(StoredText text, Results out, Sought sought, boolean listsHits) {
      this.text = text;
      this.out = out;
      this.sought = sought;
      this.listsHits = listsHits;
    }

    void beginMatch(TextSearch.Match match) throws IOException {
      endMatch();
      open = match;
      if (!listsHits) {
        add(match).end();
      } else if (json) {
        add(match).startList("hits");
      }
    }

    void addHit(TextSearch.Hit hit) throws IOException {
      places.add(text, hit, strands.both, json ? out : add(requireNonNull(open)));
      out.end();
    }

    void endMatch() throws IOException {
      if (open != null && listsHits && json) {
        out.endList().end();
      }
    }

    private Results add(TextSearch.Match match) throws IOException {
      return sought
          .label(out)
          .add("start", match.start())
          .add("end", match.end())
          .add("count", match.count());
    }
  }
}
