package org.extsa.internal.corpus.dedup.planted;

import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.json.JsonFormat;

/** A part of the engine that knows a format, for the rules to find. */
public record Nosy(JsonFormat format) {
  boolean isJson() {
    return format.name() == DocumentFormat.JSON;
  }
}
