/** A build from end to end: checks, checkpoint, sort, output. */
@NullMarked
package org.extsa.internal.build;

import org.jspecify.annotations.NullMarked;
