/** The two passes, which decide how the suffixes of a level's blocks interleave. */
@NullMarked
package org.extsa.internal.sais.pass;

import org.jspecify.annotations.NullMarked;
