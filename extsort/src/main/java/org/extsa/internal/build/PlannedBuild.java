package org.extsa.internal.build;

import org.extsa.BuildPlan;

/** The values of a {@link BuildPlan}. */
public record PlannedBuild(
    long length,
    int width,
    int threads,
    long blocks,
    int blockSymbols,
    long expectedDiskBytes,
    long maxDiskBytes,
    long freeScratchBytes,
    long freeOutputBytes)
    implements BuildPlan {}
