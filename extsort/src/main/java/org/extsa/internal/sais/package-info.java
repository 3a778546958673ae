/** The external sorter. {@link org.extsa.internal.sais.ExternalSort} is the algorithm. */
@NullMarked
package org.extsa.internal.sais;

import org.jspecify.annotations.NullMarked;
