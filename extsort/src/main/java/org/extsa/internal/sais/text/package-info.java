/** The text of each level, its blocks, and the panes through which a block is worked on. */
@NullMarked
package org.extsa.internal.sais.text;

import org.jspecify.annotations.NullMarked;
