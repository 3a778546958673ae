/** Runs a dedup or an overlap: it joins the engine to the files of a dataset. */
@NullMarked
package org.extsa.internal.corpus.cut;

import org.jspecify.annotations.NullMarked;
