package org.extsa.internal.corpus.dataset;

import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.work.Lanes;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * A file whose records are about to be read.
 *
 * @param shape see {@link FormatReader#shape}
 * @param light whether it has been read in the memory of one of the {@link Lanes#ofFiles}
 */
public record ReadFile(
    InputFiles.Entry entry, Format format, Codec codec, @Nullable String shape, boolean light) {}
