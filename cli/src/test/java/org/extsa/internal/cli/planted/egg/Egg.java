package org.extsa.internal.cli.planted.egg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.extsa.internal.cli.planted.Hen;
import org.extsa.internal.io.storage.DiskStorage;

/** The other half of the cycle, which also goes round the storage that it should be handed. */
public record Egg(Hen hatched) {
  boolean liesIn(Path nest) throws IOException {
    return Files.exists(nest.toRealPath()) && DiskStorage.INSTANCE.isFolder(nest);
  }
}
