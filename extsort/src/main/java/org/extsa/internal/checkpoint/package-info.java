/** The durable record of finished steps, from which a killed process resumes. */
@NullMarked
package org.extsa.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
