package org.extsa.internal.build;

import org.extsa.BuildPlan;

/** The values of a {@link BuildPlan}. */
public record PlannedBuild(
    long length,
    int width,
    int threads,
    int leastThreads,
    int frameBytes,
    long blocks,
    int blockSymbols,
    long expectedDiskBytes,
    long maxDiskBytes,
    long freeScratchBytes,
    long freeOutputBytes)
    implements BuildPlan {}
