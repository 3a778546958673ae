/** The files that users keep: their manifests, widths and ties to a text. */
@NullMarked
package org.extsa.internal.format;

import org.jspecify.annotations.NullMarked;
