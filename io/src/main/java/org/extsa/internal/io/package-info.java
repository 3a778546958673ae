/** Access to files: the storage interface, its meter, and scratch folders. */
@NullMarked
package org.extsa.internal.io;

import org.jspecify.annotations.NullMarked;
