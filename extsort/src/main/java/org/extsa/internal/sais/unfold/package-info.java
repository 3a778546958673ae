/** Level 0 in one pass. {@link org.extsa.internal.sais.unfold.Unfolding} is its top. */
@NullMarked
package org.extsa.internal.sais.unfold;

import org.jspecify.annotations.NullMarked;
