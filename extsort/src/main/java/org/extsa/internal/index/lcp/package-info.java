/** Finds the common prefixes of pairs of suffixes, in a text that is larger than RAM. */
@NullMarked
package org.extsa.internal.index.lcp;

import org.jspecify.annotations.NullMarked;
