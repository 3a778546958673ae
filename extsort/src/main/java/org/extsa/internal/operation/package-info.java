/** One call of the library: its threads, progress, accounts and cancellation. */
@NullMarked
package org.extsa.internal.operation;

import org.jspecify.annotations.NullMarked;
