package org.extsa.internal.corpus.gateway;

import org.extsa.internal.corpus.dataset.SideFiles;
import org.extsa.internal.io.scratch.WorkFolder;

/** Which entries of a dataset's folder hold none of its records. */
public final class DatasetNames {
  private DatasetNames() {}

  public static boolean isLeftOut(String name, boolean ofFolder) {
    return name.startsWith(".")
        || name.endsWith(WorkFolder.SUFFIX)
        || SideFiles.isPrivateName(name)
        || (!ofFolder && SideFiles.isSideName(name));
  }
}
