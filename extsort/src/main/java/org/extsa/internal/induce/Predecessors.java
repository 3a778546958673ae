package org.extsa.internal.induce;

import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.RecordFormat;

/**
 * For each block, the key of the symbol before each suffix that a scan visits, in the order of the
 * scan. The record of the block's first suffix is marked: its predecessor lies in another block.
 *
 * @param up for the L-type and LMS suffixes, ascending
 * @param down for all suffixes, descending, and subtracted from the largest key, so that the pass
 *     down can go up
 * @param lastKey the key of the text's last symbol, which the sentinel induces
 */
public record Predecessors(RecordFormat format, BlockStreams up, BlockStreams down, long lastKey) {}
