package org.extsa.internal.io.scratch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;

/**
 * A temporary file in which threads reserve slots and fill them.
 *
 * <p>A real file takes one write at a time and lies on one disk. So this may consist of several,
 * its <em>stripes</em>. A position names its stripe in its high bits, and no slot spans two.
 */
public final class ScratchFile {
  private static final int OFFSET_BITS = 48;
  static final int MAX_STRIPES = 1 << Long.SIZE - 1 - OFFSET_BITS;

  private final Scratch scratch;
  private final String name;
  private final int firstDisk;
  private final boolean shared;
  private final List<Stripe> stripes = new ArrayList<>(1);
  private volatile boolean deleted;

  /** Makes a file. If it is {@code shared}, each thread's slots lie in stripes of its own. */
  ScratchFile(Scratch scratch, String name, int firstDisk, boolean shared) {
    this.scratch = scratch;
    this.name = name;
    this.firstDisk = firstDisk;
    this.shared = shared;
  }

  /** Returns the position of a byte in a stripe. Stripes take the disks in turn. */
  public static long position(int stripe, long offset) {
    return (long) stripe << OFFSET_BITS | offset;
  }

  private static long offsetOf(long position) {
    return position & Bits.mask(OFFSET_BITS);
  }

  synchronized Stripe stripeAt(long position) {
    int number = (int) (position >>> OFFSET_BITS);
    for (int i = 0; i < stripes.size(); i++) {
      if (stripes.get(i).number() == number) {
        return stripes.get(i);
      }
    }
    return addStripe(number, (firstDisk + number) % scratch.disks());
  }

  synchronized Stripe addStripe(int number, int disk) {
    Stripe stripe = new Stripe(scratch, name, number, disk);
    stripe.deleted = deleted;
    stripes.add(stripe);
    return stripe;
  }

  private synchronized List<Stripe> stripes() {
    return List.copyOf(stripes);
  }

  public String name() {
    return name;
  }

  /** Returns the first stripe, which is all of a file that has no others. */
  public Path path() {
    return stripeAt(0).path();
  }

  /** Returns the bytes that have been written and not freed. */
  public long bytes() {
    return stripes().stream().mapToLong(Stripe::bytes).sum();
  }

  /** Makes the content durable. */
  public void sync() throws IOException {
    for (Stripe stripe : stripes()) {
      stripe.sync();
    }
  }

  /** Like {@link #sync}, for a thread that does not keep the file from being deleted meanwhile. */
  public void syncUnlessDeleted() throws IOException {
    try {
      sync();
    } catch (IOException e) {
      if (!deleted) {
        throw e;
      }
    }
  }

  /** Reserves a slot and returns its position. What is not written of it stays a hole. */
  public long reserve(long bytes) {
    long stripe = position(shared ? scratch.stripeOfThisThread() : 0, 0);
    return stripe + stripeAt(stripe).reserve(bytes);
  }

  public void write(long position, byte[] source, int offset, int length) throws IOException {
    stripeAt(position).write(offsetOf(position), source, offset, length);
  }

  public void read(long position, byte[] target, int offset, int length) throws IOException {
    if (!scratch.readAhead.take(this, position, target, offset, length)) {
      readNow(position, target, offset, length);
    }
  }

  void readNow(long position, byte[] target, int offset, int length) throws IOException {
    stripeAt(position).read(offsetOf(position), target, offset, length);
  }

  /** Describes damage at a position, naming the real file. */
  public DamagedFileException damagedFrame(long position, String what) {
    return new DamagedFileException(
        stripeAt(position).path(),
        "damaged scratch: the frame at byte " + offsetOf(position) + " " + what);
  }

  /** Returns the bytes that {@link #willRead} may hold for all files; 0 if it does nothing now. */
  public long readAheadBytes() {
    return scratch.readAhead.room();
  }

  /**
   * Announces a coming {@link #read} of just this range, which must not change until then. Returns
   * whether it is being read ahead.
   */
  public boolean willRead(long position, int length) {
    return readAheadBytes() > 0 && scratch.readAhead.request(this, position, length);
  }

  /** Frees the rest of a stripe, from a position on. */
  public void truncate(long position) throws IOException {
    stripeAt(position).truncate(offsetOf(position));
  }

  public void delete() throws IOException {
    deleted = true;
    scratch.readAhead.forget(this::equals);
    scratch.forget(this);
    for (Stripe stripe : stripes()) {
      stripe.delete();
    }
  }
}
