package org.extsa.corpus;

import java.util.function.Consumer;

/** The settings of an immutable object. They change only before that is made of them. */
abstract class Draft implements Cloneable {
  @SuppressWarnings("unchecked")
  static <T extends Draft> T changed(T settings, Consumer<T> change) {
    try {
      T copy = (T) ((Draft) settings).clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
