package org.extsa.internal.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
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
    sortOptions = false,
    footer = {"", "Example:", "  extsa locate huge.txt 'to be or not' --limit 10 --context 30"})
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

  private void printLine(SearchedText index, Corpus.Hit hit, byte[] pattern, Results out, long line)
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
