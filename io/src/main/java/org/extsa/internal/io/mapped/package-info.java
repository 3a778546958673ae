/** Read-only files and arrays that are mapped into memory within a budget. */
@NullMarked
package org.extsa.internal.io.mapped;

import org.jspecify.annotations.NullMarked;
