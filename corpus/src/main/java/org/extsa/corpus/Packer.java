package org.extsa.corpus;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.Options;
import org.extsa.SuffixSorter;
import org.extsa.internal.corpus.pack.PackOperation;
import org.extsa.internal.io.storage.DiskStorage;

/** Packs documents into one text, streaming them, whatever their size. Threads may share it. */
public final class Packer {
  private final Options options;
  private final boolean upper;

  /** Makes a packer. */
  public Packer(Options options) {
    this(options, false);
  }

  private Packer(Options options, boolean upper) {
    this.options = requireNonNull(options);
    this.upper = upper;
  }

  /**
   * Returns a packer that writes ASCII letters as capitals, so that soft-masked bases match. Ids
   * keep their case, and tokens are refused.
   */
  public Packer inUpperCase() {
    return new Packer(options, true);
  }

  /**
   * Writes a text that {@link SuffixSorter} sorts and {@link TextSearch} opens, its table, and its
   * sources.
   */
  public Summary pack(Documents documents, Path corpus) throws IOException {
    return pack(documents, corpus, Layout.EXTSA);
  }

  /** Writes the files of a layout. Another tool's include a suffix array, which takes a sort. */
  public Summary pack(Documents documents, Path output, Layout layout) throws IOException {
    return PackOperation.pack(DiskStorage.INSTANCE, options, documents, output, layout, upper);
  }
}
