package org.extsa.corpus;

/** How marks are laid out if a record may have several documents. Later releases may add values. */
public enum MarkLayout {
  /** A map from each document's path to its ranges. */
  MAP,
  /** A list of objects with {@code path} and {@code ranges}, for readers that have no maps. */
  LIST
}
