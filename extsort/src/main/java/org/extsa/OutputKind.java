package org.extsa;

/** The files that {@link SuffixSorter#write} makes in one sort. Later releases may add more. */
public enum OutputKind {
  /** The suffix array. */
  SUFFIX_ARRAY,
  /** What {@link DerivedArrays#bwt} writes. */
  BWT,
  /** What {@link DerivedArrays#fmIndex} writes. */
  FM_INDEX
}
