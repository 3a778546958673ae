package org.extsa;

import java.time.Duration;
import java.util.List;

/** What an operation cost. Not meant to be implemented outside this library. */
public interface Report {
  /** Returns the number of symbols in the text. */
  long length();

  /** Returns the wall time. */
  Duration time();

  /** Returns the CPU time of all tasks together, or zero without {@link Options#cpuClocks}. */
  Duration workTime();

  /**
   * Returns the CPU time along the longest chain of tasks that wait for one another. With a core
   * for each thread and no wait for the disk, the operation would take about this long.
   */
  Duration spanTime();

  /** Returns the steps in the order that they began, without those that a resumed build skipped. */
  List<PhaseReport> phases();

  /** Returns the bytes read from files, the text included. */
  long bytesRead();

  /** Returns the part of {@link #bytesRead} that came through mappings. */
  long bytesMapped();

  /** Returns the bytes written to files, the output included. */
  long bytesWritten();

  /** Returns the number of reads and writes. */
  long requests();

  /** Returns the most scratch held at once, the output left out. */
  long peakScratchBytes();

  /** Says whether the work went on from a checkpoint of an earlier call. */
  boolean resumed();
}
