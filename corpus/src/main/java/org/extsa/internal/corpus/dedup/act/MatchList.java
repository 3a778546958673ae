package org.extsa.internal.corpus.dedup.act;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.corpus.dedup.match.Hit;
import org.extsa.internal.corpus.dedup.shape.Cuts;
import org.extsa.internal.format.DocumentTable;

/**
 * Writes a JSON line for each covered range of the document that a walk stands on, with a copy of
 * its first window.
 */
final class MatchList implements Cuts.Listener, Closeable {
  private final JsonGenerator json;
  private final DocumentWalk walk;
  private final CorpusLog.Finder finder;
  private final Locator copies;

  MatchList(OutputStream out, DocumentWalk walk, CorpusLog log, Locator copies) throws IOException {
    this.json =
        new JsonFactory()
            .createGenerator(out)
            .setRootValueSeparator(null)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
    this.walk = walk;
    this.finder = log.new Finder();
    this.copies = copies;
  }

  @Override
  public void covered(long start, long end, Hit hit) throws IOException {
    DocumentTable.Cursor document = walk.document();
    json.writeStartObject();
    write(
        new Locator.Place(
            finder.find(document.document()), start - document.start(), end - document.start()));
    json.writeObjectFieldStart("copy");
    write(copies.find(hit.copy(), hit.copy() + hit.copyLength()));
    json.writeEndObject();
    json.writeEndObject();
    json.writeRaw('\n');
  }

  private void write(Locator.Place place) throws IOException {
    json.writeStringField("file", place.document().input().source().file().toString());
    json.writeNumberField("record", place.document().line());
    if (place.document().input().source().hasFields()) {
      json.writeStringField("field", place.document().path());
    }
    json.writeNumberField("start", place.start());
    json.writeNumberField("end", place.end());
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
