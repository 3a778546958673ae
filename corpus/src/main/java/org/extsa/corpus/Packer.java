package org.extsa.corpus;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.Options;
import org.extsa.SuffixSorter;
import org.extsa.internal.corpus.pack.IndexOperation;
import org.extsa.internal.corpus.pack.PackOperation;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.shards.Shard;

/** Packs documents into one text, streaming them, whatever their size. Threads may share it. */
public final class Packer {
  private final Options options;
  private final IndexOperation.Settings settings;

  /** Makes a packer. */
  public Packer(Options options) {
    this(options, new IndexOperation.Settings(Shard.USUAL_BYTES, false, false));
  }

  private Packer(Options options, IndexOperation.Settings settings) {
    this.options = requireNonNull(options);
    this.settings = settings;
  }

  private Packer with(long shardBytes, boolean fm, boolean upper) {
    return new Packer(options, new IndexOperation.Settings(shardBytes, fm, upper));
  }

  /**
   * Returns a packer that writes the ASCII letters of any documents as capitals, as those of FASTA
   * and FASTQ are by default. A search then folds its patterns. Ids keep their case. Tokens are
   * refused, and so is {@link Documents#keepingCase}.
   */
  public Packer inUpperCase() {
    return with(settings.shardBytes(), settings.fm(), true);
  }

  /**
   * Sets the most bytes of text in a shard, separators included. A longer document has a shard to
   * itself. Default: 1 GiB.
   *
   * @throws IllegalArgumentException unless the size is positive
   */
  public Packer withShardBytes(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("a shard's size must be positive, but is " + bytes);
    }
    return with(bytes, settings.fm(), settings.upper());
  }

  /** Returns a packer whose shards have an FM-index in place of their text and its array. */
  public Packer withFmIndexes() {
    return with(settings.shardBytes(), true, settings.upper());
  }

  /**
   * Writes a text that {@link SuffixSorter} sorts and {@link TextSearch} opens, its table, and its
   * sources.
   *
   * @param corpus the text's name, after which the other files are named
   * @return the documents and bytes that were packed
   * @throws BadInputException at a malformed record or a broken file, unless those are {@link
   *     Documents#skippingBad skipped}
   * @throws org.extsa.RefusedException if the output would replace an input, or what other inputs
   *     gave
   */
  public Summary pack(Documents documents, Path corpus) throws IOException {
    return pack(documents, corpus, Layout.EXTSA);
  }

  /**
   * Writes the files of a layout. Another tool's include a suffix array, which takes a sort.
   *
   * @param output a file, or for {@link Layout#INFINI_GRAM} a folder
   * @throws BadInputException at a malformed record or a broken file, unless those are {@link
   *     Documents#skippingBad skipped}
   */
  public Summary pack(Documents documents, Path output, Layout layout) throws IOException {
    return PackOperation.pack(
        DiskStorage.INSTANCE, options, documents, output, layout, settings.upper());
  }

  /**
   * Packs and sorts documents into a folder of shards, which {@link TextSearch} opens. If the
   * process is killed, or with {@link Options#keepCheckpoints} after any failure, the same call
   * goes on with the shards that are there.
   *
   * @param folder it is made if it is missing
   * @throws org.extsa.RefusedException if the folder has another writer, or without {@link
   *     Options#force} if it is an index of a file whose bytes are not among these
   * @throws BadInputException at a malformed record or a broken file, unless those are {@link
   *     Documents#skippingBad skipped}
   */
  public Summary index(Documents documents, Path folder) throws IOException {
    return IndexOperation.index(DiskStorage.INSTANCE, options, documents, folder, settings, false);
  }

  /**
   * Adds documents to a sharded index, as new shards that are like its last one. Whoever opens the
   * index gets all of them or none. It refuses other symbols, and a file that the index holds.
   *
   * <p>The fields, columns, id field, separator and format that are not set are those that the
   * index was made with, and other ones are refused. With {@link Options#force}, only those that
   * are set apply.
   *
   * @param folder that of a finished index
   * @return the documents and bytes that were added
   * @throws BadInputException at a malformed record or a broken file, unless those are {@link
   *     Documents#skippingBad skipped}
   */
  public Summary append(Documents documents, Path folder) throws IOException {
    return IndexOperation.index(DiskStorage.INSTANCE, options, documents, folder, settings, true);
  }
}
