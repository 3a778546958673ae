package org.extsa.internal.sais.output;

import org.extsa.internal.io.storage.OpenFile;
import org.jspecify.annotations.Nullable;

/** Where the array goes; and the Burrows-Wheeler transform, if the last pass sees the bytes. */
public record Target(OpenFile array, int width, @Nullable OpenFile bwt) {}
