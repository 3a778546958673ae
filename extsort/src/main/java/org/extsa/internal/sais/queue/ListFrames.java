package org.extsa.internal.sais.queue;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.FrameReader;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.Packing;

/** One thread's buffers for the frames of {@link BlockLists}. RAM: 8 bytes an item of a frame. */
final class ListFrames {
  /** Room for one frame's items, for the caller. */
  final char[] items;

  private final byte[] payload;
  private final FrameWriter writer;
  private final FrameReader reader;

  ListFrames(int maxItems) {
    int maxPayload = Character.BYTES * maxItems;
    this.items = new char[maxItems];
    this.payload = new byte[maxPayload + Bits.SLACK];
    this.writer = new FrameWriter(maxPayload, 0, false);
    this.reader = new FrameReader(Direction.FORWARD, FrameReader.staging(maxPayload));
  }

  void write(BlockLists lists, int list, long frame, char[] source, int offset) throws IOException {
    int count = lists.itemsIn(list, frame);
    Packing.pack(source, offset, count, payload, lists.bits());
    writer.open(lists.file(), lists.position(list, frame), lists.storedBytes(list, frame));
    writer.write(payload, 0, lists.payloadBytes(count), count);
    writer.finish();
  }

  void read(BlockLists lists, int list, long frame, char[] target) throws IOException {
    long position = lists.position(list, frame);
    reader.open(lists.file(), position, position + lists.storedBytes(list, frame));
    reader.read(payload, 0, payload.length - Bits.SLACK);
    Packing.unpack(payload, lists.bits(), target, lists.itemsIn(list, frame));
  }
}
