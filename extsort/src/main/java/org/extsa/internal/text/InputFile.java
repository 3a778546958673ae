package org.extsa.internal.text;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.Storage;
import org.extsa.internal.job.Monitor;
import org.extsa.internal.primitive.Reuse;

/**
 * The user's text, read block by block. It notes each block's checksum at the first reading, so a
 * later one that differs is noticed, and the whole text's checksum costs no reading of its own.
 */
public final class InputFile {
  private final OpenFile file;
  private final int symbolBytes;
  private final Blocks blocks;
  private final int[] checksums;
  private final boolean[] seen;

  public InputFile(OpenFile file, int symbolBytes, Blocks blocks) {
    this.file = file;
    this.symbolBytes = symbolBytes;
    this.blocks = blocks;
    this.checksums = new int[blocks.count()];
    this.seen = new boolean[blocks.count()];
  }

  public Blocks blocks() {
    return blocks;
  }

  public int symbolBytes() {
    return symbolBytes;
  }

  /** Reads a block with so many bytes before and after it. */
  public void readBlock(int block, int before, int after, byte[] target, int offset)
      throws IOException {
    int length = blocks.size(block) * symbolBytes;
    read(blocks.start(block) * symbolBytes - before, target, offset, before + length + after);
    int checksum = Checksums.of(target, offset + before, length);
    if (seen[block] && checksums[block] != checksum) {
      throw changed(file.path());
    }
    checksums[block] = checksum;
    seen[block] = true;
  }

  public void read(long position, byte[] target, int offset, int length) throws IOException {
    try {
      file.readFully(position, target, offset, length);
    } catch (DamagedFileException shortened) {
      throw changed(file.path());
    }
  }

  public Path path() {
    return file.path();
  }

  /** Reads the path again, and throws if it no longer leads to the text that was sorted. */
  public void checkUnchanged(Storage storage, Monitor monitor) throws IOException {
    try (OpenFile again = storage.read(path())) {
      if (new InputFile(again, symbolBytes, blocks).checksum(monitor) != checksum(monitor)) {
        throw changed(path());
      }
    }
  }

  /** Returns the CRC-32C of the text, reading the blocks that have not been read. */
  public int checksum(Monitor monitor) throws IOException {
    byte[] buffer = new byte[0];
    for (int block = 0; block < seen.length; block++) {
      if (!seen[block]) {
        monitor.checkRunning();
        buffer = Reuse.atLeast(buffer, blocks.size(block) * symbolBytes);
        readBlock(block, 0, 0, buffer, 0);
      }
    }
    int whole = 0;
    for (int block = 0; block < checksums.length; block++) {
      whole = Checksums.join(whole, checksums[block], (long) blocks.size(block) * symbolBytes);
    }
    return whole;
  }

  public static IOException changed(Path text) {
    return new FileSystemException(
        text.toString(), null, "changed during the build; build again once it is complete");
  }
}
