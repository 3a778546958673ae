/** Sorters that reduce a sample of the suffixes to a shorter text, in linear time. */
@NullMarked
package org.extsa.internal.classic.recursive;

import org.jspecify.annotations.NullMarked;
