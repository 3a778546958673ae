/** What the sorters in RAM share: views of a text, suffix types, buckets and plain sorts. */
@NullMarked
package org.extsa.internal.classic.common;

import org.jspecify.annotations.NullMarked;
