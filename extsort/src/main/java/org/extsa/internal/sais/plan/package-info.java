/** Every size of a build, derived from the memory budget before any work starts. */
@NullMarked
package org.extsa.internal.sais.plan;

import org.jspecify.annotations.NullMarked;
