/** What every step of a build shares: threads, progress, cancellation and accounts. */
@NullMarked
package org.extsa.internal.job;

import org.jspecify.annotations.NullMarked;
