/** The way down: naming the LMS substrings of one level gives the text of the next. */
@NullMarked
package org.extsa.internal.sais.name;

import org.jspecify.annotations.NullMarked;
