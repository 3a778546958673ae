/** From options to a published array: checks, progress and resuming around the sorter. */
@NullMarked
package org.extsa.internal.build;

import org.jspecify.annotations.NullMarked;
