package org.extsa;

/** Follows a long operation. It is called on the caller's thread; if it throws, the work stops. */
@FunctionalInterface
public interface ProgressListener {
  /** Called about ten times a second, whatever the operation is doing, and once at its end. */
  void onProgress(Progress progress);

  /** Called with a sentence for the user, such as that a build resumes or has to start over. */
  default void onNotice(String message) {}
}
