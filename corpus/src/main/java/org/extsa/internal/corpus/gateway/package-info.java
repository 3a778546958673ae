/** All that the command line and Spark may use of this module beside its API. */
@NullMarked
package org.extsa.internal.corpus.gateway;

import org.jspecify.annotations.NullMarked;
