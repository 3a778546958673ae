package org.extsa.corpus;

/** What becomes of the symbols that windows cover. Later releases may add values. */
public enum Action {
  /** They are removed, and a record that this empties is dropped. */
  CUT,
  /** Their record is dropped; see {@link Removal#withThreshold}. The others stay whole. */
  DROP,
  /** In FASTA and FASTQ, each becomes {@code N}, so that coordinates hold. */
  MASK,
  /**
   * They stay, and each record gains a field that lists them; see {@link Removal#withMarkField}.
   */
  MARK
}
