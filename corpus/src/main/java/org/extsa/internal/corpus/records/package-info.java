/** What formats and the engine hand each other: records going in, and what cuts leave of them. */
@NullMarked
package org.extsa.internal.corpus.records;

import org.jspecify.annotations.NullMarked;
