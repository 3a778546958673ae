/**
 * What every long operation shares: its thread, its work folder and the publishing of its output.
 */
@NullMarked
package org.extsa.internal.run;

import org.jspecify.annotations.NullMarked;
