/** Long repeats of one text, and the longest common substring of two. */
@NullMarked
package org.extsa.internal.repeats;

import org.jspecify.annotations.NullMarked;
