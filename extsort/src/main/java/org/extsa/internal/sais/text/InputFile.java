package org.extsa.internal.sais.text;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.jspecify.annotations.Nullable;

/**
 * The user's text, read block by block. It notes each block's checksum at the first reading, so a
 * later one that differs is noticed, and the whole text's checksum costs no reading of its own.
 */
public final class InputFile {
  private final Storage storage;
  private final OpenFile file;
  private final FileInfo opened;

  /** The checksum of the bytes read around each block, with the lowest bit set; 0 if none were. */
  private final int[] surroundings;

  private final int symbolBytes;
  private final Blocks blocks;
  private final int[] checksums;
  private final boolean[] seen;
  private final @Nullable Terminators terminators;

  /** Wraps a text that {@code opened} describes. */
  public InputFile(
      Storage storage, OpenFile file, FileInfo opened, int symbolBytes, Blocks blocks) {
    this(storage, file, opened, symbolBytes, blocks, null);
  }

  /** The same for a text that may be sorted as a collection. */
  public InputFile(
      Storage storage,
      OpenFile file,
      FileInfo opened,
      int symbolBytes,
      Blocks blocks,
      @Nullable Terminators terminators) {
    this.terminators = terminators;
    this.storage = storage;
    this.opened = opened;
    this.surroundings = new int[blocks.count()];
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

  public @Nullable Terminators terminators() {
    return terminators;
  }

  /** Says whether the text is first turned into names, as tokens are. */
  public boolean needsNames(MemoryPlan plan) {
    return needsNames(symbolBytes, blocks.textLength(), terminators, plan.ramSymbols());
  }

  /** Bytes do if they leave terminators no code, or if no level below would number those. */
  public static boolean needsNames(
      int symbolBytes, long length, @Nullable Terminators terminators, int ramSymbols) {
    return symbolBytes > 1
        || (terminators != null && (terminators.spare() < 0 || length <= ramSymbols));
  }

  /** {@link Terminators#encode Encodes} any terminators among symbols that have been read. */
  void encode(long position, int count, byte[] symbols, int offset) throws IOException {
    if (terminators != null) {
      terminators.encode(position, count, symbolBytes, symbols, offset);
    }
  }

  /** Reads the symbol before a block, if there is one, and behind it the block, both encoded. */
  public void readWithLead(int block, byte[] target) throws IOException {
    int before = block == 0 ? 0 : 1;
    long first = blocks.start(block) - before;
    readBlock(block, 0, 0, target, symbolBytes);
    read(first * symbolBytes, target, 0, before * symbolBytes);
    encode(first, before + blocks.size(block), target, (1 - before) * symbolBytes);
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
    if (before + after > 0) {
      int lead = Checksums.of(target, offset, before);
      int around =
          Checksums.join(lead, Checksums.of(target, offset + before + length, after), after) | 1;
      if (surroundings[block] != 0 && surroundings[block] != around) {
        throw changed(file.path());
      }
      surroundings[block] = around;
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

  /** Returns the last symbol, or 0 if there is none. */
  public long lastSymbol() throws IOException {
    byte[] word = new byte[Long.BYTES];
    if (blocks.textLength() > 0) {
      read((blocks.textLength() - 1) * symbolBytes, word, 0, symbolBytes);
    }
    return Bits.getLong(word, 0);
  }

  public Path path() {
    return file.path();
  }

  /** Throws if the file has been written to since it was opened, or touched. */
  public void requireUnmodified() throws IOException {
    if (storage.statFile(path()).isModifiedSince(opened)) {
      throw changed(path());
    }
  }

  /**
   * Describes the file as it is now, and throws if it is no longer the text that was read. A mere
   * touch moves its times too, so those only decide whether it is read again.
   */
  public FileInfo requireSameContent(Monitor monitor) throws IOException {
    FileInfo now = storage.statFile(path());
    if (now.size() != opened.size()) {
      throw changed(path());
    } else if (!now.equals(opened)) {
      try (OpenFile again = storage.read(path())) {
        InputFile current = new InputFile(storage, again, now, symbolBytes, blocks);
        if (current.checksum(monitor) != checksum(monitor)) {
          throw changed(path());
        }
      }
    }
    return now;
  }

  /** Returns the CRC-32C of the text, reading the blocks that have not been read. */
  public int checksum(Monitor monitor) throws IOException {
    byte[] buffer = new byte[0];
    for (int block = 0; block < seen.length; block++) {
      if (!seen[block]) {
        monitor.checkRunning();
        buffer = WorkArrays.atLeast(buffer, blocks.size(block) * symbolBytes);
        readBlock(block, 0, 0, buffer, 0);
      }
    }
    int whole = 0;
    for (int block = 0; block < checksums.length; block++) {
      whole = Checksums.join(whole, checksums[block], (long) blocks.size(block) * symbolBytes);
    }
    return whole;
  }

  private static IOException changed(Path text) {
    return Causes.in(text, "changed during the build; build again once it is complete");
  }
}
