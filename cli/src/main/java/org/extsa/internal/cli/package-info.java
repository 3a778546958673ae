/** The extsa command. */
@NullMarked
package org.extsa.internal.cli;

import org.jspecify.annotations.NullMarked;
