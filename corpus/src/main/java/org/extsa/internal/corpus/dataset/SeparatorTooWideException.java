package org.extsa.internal.corpus.dataset;

import org.extsa.SymbolType;

/** The separator is none of the symbols that are read. */
public final class SeparatorTooWideException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  SeparatorTooWideException(long separator, SymbolType symbols) {
    super(separator + " is no " + symbols + " symbol");
  }
}
