package org.extsa.internal.sais.pass;

import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.queue.BlockLists;

/**
 * A level after its pass up.
 *
 * @param lType for each range, the items of its L-type suffixes, in the order that they were pushed
 */
public record LTypeSorted(InducedLevel induced, BlockLists lType) {}
