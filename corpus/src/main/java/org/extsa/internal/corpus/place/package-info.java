/** Where an operation on documents works, and how its outputs come into place. */
@NullMarked
package org.extsa.internal.corpus.place;

import org.jspecify.annotations.NullMarked;
