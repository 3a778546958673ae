package org.extsa.internal.io.stream;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;

/**
 * One stream for each of many blocks, in one shared file or in a file each. Threads may fill
 * different blocks at once.
 */
public final class BlockStreams {
  private final ScratchFile[] files;
  private final long[] bounds;

  private BlockStreams(ScratchFile[] files, long[] bounds) {
    this.files = files;
    this.bounds = bounds;
  }

  /** Returns empty streams that share a file, which is the cheaper way. */
  public static BlockStreams shared(Scratch scratch, String name, int blocks) {
    return new BlockStreams(new ScratchFile[] {scratch.createShared(name)}, new long[2 * blocks]);
  }

  /** Returns empty streams with a file each, so that each can be freed as it is read. */
  public static BlockStreams separate(Scratch scratch, String name, int blocks) {
    ScratchFile[] files = new ScratchFile[blocks];
    Arrays.setAll(files, block -> scratch.createInTurn(name + "-" + block, block));
    return new BlockStreams(files, new long[2 * blocks]);
  }

  /** Returns streams that have been written, each in a file of its own. */
  public static BlockStreams of(List<Extent> streams) {
    return new BlockStreams(
        streams.stream().map(Extent::file).toArray(ScratchFile[]::new),
        streams.stream().flatMapToLong(one -> LongStream.of(one.start(), one.end())).toArray());
  }

  public int count() {
    return bounds.length / 2;
  }

  public ScratchFile file(int block) {
    return files[files.length == 1 ? 0 : block];
  }

  public void set(int block, long start, long end) {
    bounds[2 * block] = start;
    bounds[2 * block + 1] = end;
  }

  public void set(int block, Extent stream) {
    set(block, stream.start(), stream.end());
  }

  public Extent get(int block) {
    return new Extent(file(block), bounds[2 * block], bounds[2 * block + 1]);
  }

  public List<ScratchFile> files() {
    return List.of(files);
  }

  public void save(StateWriter out) throws IOException {
    out.number(files.length);
    for (ScratchFile file : files) {
      out.file(file);
    }
    out.numbers(bounds);
  }

  public static BlockStreams load(StateReader in) throws IOException {
    ScratchFile[] files = new ScratchFile[in.length()];
    for (int i = 0; i < files.length; i++) {
      files[i] = in.file();
    }
    return new BlockStreams(files, in.numbers());
  }

  public void delete() throws IOException {
    for (ScratchFile file : files) {
      file.delete();
    }
  }
}
