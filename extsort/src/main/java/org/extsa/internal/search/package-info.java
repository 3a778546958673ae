/** The one search: queries on a text, a packed text or a folder of shards. */
@NullMarked
package org.extsa.internal.search;

import org.jspecify.annotations.NullMarked;
