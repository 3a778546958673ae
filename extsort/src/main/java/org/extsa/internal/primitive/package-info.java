/** Small tools for arrays of primitives. */
@NullMarked
package org.extsa.internal.primitive;

import org.jspecify.annotations.NullMarked;
