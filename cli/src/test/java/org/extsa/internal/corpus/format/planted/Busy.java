package org.extsa.internal.corpus.format.planted;

import org.extsa.internal.corpus.records.CutList;

/** A format that lists cuts, for the rules to find. */
public record Busy(CutList cuts) {}
