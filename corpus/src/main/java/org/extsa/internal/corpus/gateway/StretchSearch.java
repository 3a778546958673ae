package org.extsa.internal.corpus.gateway;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.extsa.Options;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dedup.match.Goal;
import org.extsa.internal.corpus.dedup.match.Hit;
import org.extsa.internal.corpus.dedup.match.Hits;
import org.extsa.internal.corpus.dedup.match.Matching;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.dedup.sieve.HaystackWriter;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Finds the windows that count among stretches of documents, as a cut of files does among whole
 * ones. The stretches of an overlap's first side must all come first.
 */
public final class StretchSearch implements Closeable {
  private final Resources held = new Resources();
  private final Goal goal;
  private final SortFolder folder;
  private final Workspace work;
  private final HaystackWriter stretches;
  private @Nullable Hits hits;
  private Haystack.Origin origin = position -> position;

  /** So many windows that count, from a place on. */
  public record Run(long place, int windows) {}

  /** Works in a local folder. {@code keep} is null for an overlap. */
  public StretchSearch(
      Storage storage, Options options, Path home, Removal removal, @Nullable Keep keep)
      throws IOException {
    this.goal = new Goal(removal, keep);
    Operation operation = new Operation(options, storage);
    try (Resources opened = new Resources()) {
      this.folder = opened.add(new SortFolder(operation, home, home.resolve("stretches")));
      this.work = opened.add(new Workspace(operation, folder::file));
      this.stretches = new HaystackWriter(work, "sent");
      held.add(opened.handOver());
    }
  }

  /** Adds a stretch, and the place of its first symbol. */
  public void add(byte[] bytes, int offset, int size, long place, boolean ofFirstSide)
      throws IOException {
    stretches.documents().begin().write(bytes, offset, size);
    stretches.commitStretch(place, ofFirstSide);
  }

  /** Returns the next run, in the order of the stretches, or null. The first call does the work. */
  public @Nullable Run next() throws IOException {
    hits = hits != null ? hits : work.operation().execute(running -> match());
    Hit hit = hits.next();
    return hit == null
        ? null
        : new Run(
            origin.of(hit.start()),
            (int) (hit.end() - hit.start() - goal.removal().minLength() + 1));
  }

  private Hits match() throws IOException {
    Haystack sent = stretches.finish();
    if (sent.length() == 0) {
      return () -> null;
    }
    origin = sent.newOrigin();
    Haystack text = new Haystack(sent.text(), sent.table(), sent.length(), sent.border(), null);
    Matching matching = new Matching(work, folder, text, goal);
    matching.sift(Sieve.Tuning.USUAL, null);
    matching.sort(sent.text().path());
    return matching.mark().hits();
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}
