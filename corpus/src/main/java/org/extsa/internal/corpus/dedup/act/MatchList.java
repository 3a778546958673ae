package org.extsa.internal.corpus.dedup.act;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.extsa.internal.corpus.dedup.match.Hit;
import org.extsa.internal.corpus.dedup.shape.Cuts;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.SortedSpill;
import org.extsa.internal.io.bytes.Tape;

/**
 * Lists, as JSON Lines, each covered range of the documents that a walk stands on, with a copy of
 * its first window. The copies lie anywhere, so they are looked up last, in their own order.
 */
final class MatchList implements Cuts.Listener {
  private static final byte[] BETWEEN = ",\"copy\":".getBytes(US_ASCII);

  private final ByteArrayOutputStream spelled = new ByteArrayOutputStream();
  private final JsonGenerator json;
  private final Workspace work;
  private final DocumentWalk walk;
  private final CorpusLog.Finder finder;
  private final FileOutput ranges;

  /** By the place of each copy: the number of its range, and its length. */
  private final SortedSpill asked;

  private long count;

  MatchList(Workspace work, DocumentWalk walk, CorpusLog log) throws IOException {
    this.json = new JsonFactory().createGenerator(spelled).setRootValueSeparator(null);
    this.work = work;
    this.walk = walk;
    this.finder = log.new Finder();
    this.ranges = work.create("ranges");
    this.asked = work.sorter("asked");
  }

  @Override
  public void covered(long start, long end, Hit hit) throws IOException {
    DocumentTable.Cursor document = walk.document();
    long offset = document.start();
    byte[] range =
        spell(new Locator.Place(finder.find(document.document()), start - offset, end - offset));
    // The object stays open for its copy.
    ranges.writeNumber(range.length - 1L);
    ranges.write(range, 0, range.length - 1);
    asked.add(
        hit.copy(), ByteBuffer.allocate(16).putLong(count++).putLong(hit.copyLength()).array());
  }

  void writeTo(OutputStream out, Haystack.Origin copies, Locator locator) throws IOException {
    SortedSpill found = work.sorter("found");
    asked.drain(
        item -> {
          ByteBuffer question = ByteBuffer.wrap(item.content());
          long copy = copies.of(item.key());
          found.add(question.getLong(), spell(locator.find(copy, copy + question.getLong())));
        });
    Tape listed = work.read(ranges).open(work.plan().bufferBytes());
    found.drain(
        copy -> {
          listed.copyPiece(out);
          out.write(BETWEEN);
          out.write(copy.content());
          out.write('}');
          out.write('\n');
        });
  }

  private byte[] spell(Locator.Place place) throws IOException {
    DocumentSink.Input input = place.document().input().source();
    spelled.reset();
    json.writeStartObject();
    json.writeStringField("file", input.file().toString());
    json.writeNumberField("record", place.document().line());
    if (input.hasFields()) {
      json.writeStringField("field", place.document().path());
    }
    json.writeNumberField("start", place.start());
    json.writeNumberField("end", place.end());
    json.writeEndObject();
    json.flush();
    return spelled.toByteArray();
  }
}
