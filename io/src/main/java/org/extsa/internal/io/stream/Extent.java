package org.extsa.internal.io.stream;

import org.extsa.internal.io.scratch.ScratchFile;

/** The part of a scratch file that holds one stream. */
public record Extent(ScratchFile file, long start, long end) {}
