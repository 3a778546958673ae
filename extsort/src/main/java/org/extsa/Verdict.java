package org.extsa;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;

/** The outcome of a verification. Not meant to be implemented outside this library. */
public interface Verdict {
  /** Says whether all that was checked is right. */
  default boolean isValid() {
    return fault().isEmpty();
  }

  /** Returns what is wrong, for people to read. */
  Optional<String> fault();

  /** Returns the file that the fault is of. */
  default Optional<Path> file() {
    return Optional.empty();
  }

  /** Returns a rank at which the fault shows, if it has one. */
  OptionalLong rank();

  /** Returns what the verification cost. */
  Report report();
}
