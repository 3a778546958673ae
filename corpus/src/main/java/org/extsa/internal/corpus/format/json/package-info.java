/** Records of JSON, one a line or in an array. */
@NullMarked
package org.extsa.internal.corpus.format.json;

import org.jspecify.annotations.NullMarked;
