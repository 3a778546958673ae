package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.extsa.corpus.Source;
import org.extsa.corpus.StoredText;
import org.extsa.corpus.TextSearch;
import org.extsa.internal.io.Causes;
import picocli.CommandLine.Option;

/** How the place of a hit is told. */
final class PlaceOptions extends SharedOptions {
  @Option(
      names = "--documents",
      description = "In a packed text, gives a hit's document and offset in place of its position.")
  boolean documents;

  @Option(
      names = "--sources",
      description = "Like --documents, and adds the input file, the line or row, and the id.")
  boolean sources;

  boolean byDocument() {
    return documents || sources;
  }

  /** Throws unless the text of this name can tell what is asked. */
  void check(StoredText text, Path name) throws IOException {
    if (byDocument() && !text.isPacked()) {
      throw command().needsPacked(sources ? "--sources" : "--documents");
    } else if (sources && !text.hasSources()) {
      throw Causes.in(
          name,
          main().storage.isFolder(name)
              ? "has no sources for some shards; 'extsa index' and SparkIndex.withSources keep them"
              : "has no sources; 'extsa pack' of this release keeps them");
    }
  }

  void add(StoredText text, TextSearch.Hit hit, boolean withStrand, Results out)
      throws IOException {
    if (out.isJson() || !byDocument()) {
      out.add("position", hit.position());
    }
    if (byDocument()) {
      out.add("document", hit.document()).add("offset", hit.offset());
    }
    if (sources) {
      out.addSource(text.source(hit.document()).orElse(new Source("", 0, Optional.empty())));
    }
    if (withStrand) {
      out.add("strand", hit.reverse() ? "-" : "+");
    }
  }
}
