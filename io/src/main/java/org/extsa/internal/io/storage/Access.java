package org.extsa.internal.io.storage;

/**
 * Who may use a file.
 *
 * @param mode its nine POSIX permission bits
 * @param group the number of its group
 */
public record Access(int mode, int group) {
  /** What a file system without modes has. */
  public static final Access OPEN = new Access(0777, -1);

  /** Returns the most that a file of some group may give to its group and to others. */
  public int sharedWith(int otherGroup) {
    // Of the members of another group, and of all the rest, some may be in this one and some not.
    return otherGroup == group ? mode & 077 : (mode >> 3 & mode & 7) * 011;
  }
}
