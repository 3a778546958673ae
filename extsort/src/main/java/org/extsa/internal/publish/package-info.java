/** Claiming, staging and publishing outputs, and the folders that work is done in. */
@NullMarked
package org.extsa.internal.publish;

import org.jspecify.annotations.NullMarked;
