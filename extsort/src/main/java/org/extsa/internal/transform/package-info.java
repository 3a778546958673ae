/** The Burrows-Wheeler transform in scratch, between whoever finds it and the files made of it. */
@NullMarked
package org.extsa.internal.transform;

import org.jspecify.annotations.NullMarked;
