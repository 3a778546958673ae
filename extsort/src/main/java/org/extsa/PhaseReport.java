package org.extsa;

import java.time.Duration;
import java.util.Map;

/** What one step at one level cost. Not meant to be implemented outside this library. */
public interface PhaseReport {
  /** Returns the depth in the recursion; the input is level 0. */
  int level();

  /** Returns the step's name. */
  String phase();

  /** Returns the wall time. */
  Duration time();

  /** Returns this step's part of {@link Report#workTime}. */
  Duration workTime();

  /** Returns this step's part of {@link Report#spanTime}. */
  Duration spanTime();

  /**
   * Returns how long the threads that compute were blocked, together, by cause: {@code read},
   * {@code write}, {@code sync} and {@code free}. Like the CPU times, these are zero unless {@link
   * Options.Builder#cpuClocks} is set.
   */
  Map<String, Duration> waitTimes();

  /** Returns the bytes read from files. */
  long bytesRead();

  /** Returns the part of {@link #bytesRead} that came through mappings. */
  long bytesMapped();

  /** Returns the bytes written to files. */
  long bytesWritten();

  /** Returns the number of reads and writes. */
  long requests();

  /** Returns the most scratch that the whole build held during this step, the output left out. */
  long peakScratchBytes();
}
