package org.extsa.internal.sais.queue;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.FrameReader;
import org.extsa.internal.io.stream.FrameWriter;

/** One thread's buffers for the frames of {@link BlockLists}. RAM: three frames. */
final class ListFrames {
  /** Room for one frame's packed items, for the caller. */
  final byte[] payload;

  private final FrameWriter writer;
  private final FrameReader reader;

  ListFrames(int frameBytes) {
    this.payload = new byte[frameBytes + Bits.SLACK];
    this.writer = new FrameWriter(frameBytes, 0, false);
    this.reader = new FrameReader(Direction.FORWARD, FrameReader.staging(frameBytes));
  }

  void write(BlockLists lists, int list, long frame, byte[] source, int offset) throws IOException {

    writer.open(lists.file(), lists.position(list, frame), lists.storedBytes(list, frame));
    writer.write(source, offset, lists.payloadBytes(list, frame), lists.itemsIn(list, frame));
    writer.finish();
  }

  void read(BlockLists lists, int list, long frame, byte[] target, int offset) throws IOException {
    long position = lists.position(list, frame);
    reader.open(lists.file(), position, position + lists.storedBytes(list, frame));
    reader.read(target, offset, lists.payloadBytes(list, frame));
  }
}
