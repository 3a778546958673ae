/** Rules out the text that cannot repeat, so that only the rest is sorted. */
@NullMarked
package org.extsa.internal.corpus.dedup.sieve;

import org.jspecify.annotations.NullMarked;
