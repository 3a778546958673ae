/** All that other modules take from the sorter and the index beyond the public API. */
@NullMarked
package org.extsa.internal.gateway;

import org.jspecify.annotations.NullMarked;
