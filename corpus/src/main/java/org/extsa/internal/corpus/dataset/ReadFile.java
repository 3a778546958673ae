package org.extsa.internal.corpus.dataset;

import java.util.List;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.SequenceName;
import org.extsa.internal.corpus.records.SequenceAlphabet;
import org.extsa.internal.corpus.work.Lanes;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * A file whose records are about to be read.
 *
 * @param firstName that of its first sequence, unless it is read as a mate
 * @param shape see {@link FormatReader#shape}
 * @param light whether it has been read in the memory of one of the {@link Lanes#ofFiles}
 * @param mate the file that holds the second document of each record, if there is one
 */
public record ReadFile(
    InputFiles.Entry entry,
    Format format,
    Codec codec,
    SequenceAlphabet alphabet,
    @Nullable SequenceName firstName,
    @Nullable String shape,
    boolean light,
    @Nullable ReadFile mate) {
  public List<ReadFile> withMate() {
    return mate == null ? List.of(this) : List.of(this, mate);
  }
}
