package org.extsa.internal.corpus.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.apache.commons.io.EndianUtils;
import org.extsa.RefusedException;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.operation.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.SingleXZInputStream;

class CodecTest {
  private static final Path NAME = Path.of("file");
  private static final int BLOCK = 1 << 17;

  /** Words, with stretches that do not compress. */
  private static byte[] mixed(Random random, int length) {
    byte[] bytes = Texts.words(random, length);
    for (int at = 0; at < length; at += 1 + random.nextInt(BLOCK)) {
      byte[] noise = new byte[Math.min(length - at, random.nextInt(2 << random.nextInt(17)))];
      random.nextBytes(noise);
      System.arraycopy(noise, 0, bytes, at, noise.length);
    }
    return bytes;
  }

  private static byte[] encoded(Codec codec, byte[] plain, long budget, int threads)
      throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Monitor monitor = new Monitor();
    monitor.drive(
        false,
        () -> {
          try (OutputStream out =
              codec.encoder(packed, new Codec.Means(budget, threads, monitor))) {
            out.write(plain);
          }
        });
    return packed.toByteArray();
  }

  private static byte[] decodedLz4(byte[] packed, long budget) throws IOException {
    ByteScanner stored = new ByteScanner(0).open(new ByteArrayInputStream(packed));
    return Codec.LZ4.decoder(NAME, stored, budget).readAllBytes();
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BGZF", "DEFLATE"})
  void theJdkReadsWhatAnyNumberOfThreadsDeflateAlike(Codec codec) throws IOException {
    for (int length : new int[] {0, 1, 0xff00, BLOCK, 8 * BLOCK, 13 * BLOCK + 5}) {
      byte[] plain = mixed(new Random(length), length);
      byte[] packed = encoded(codec, plain, 1 << 30, 1);
      InputStream in = new ByteArrayInputStream(packed);
      assertThat(codec == Codec.DEFLATE ? new InflaterInputStream(in) : new GZIPInputStream(in))
          .hasBinaryContent(plain);
      assertThat(encoded(codec, plain, 1 << 30, 2)).isEqualTo(packed);
      assertThat(encoded(codec, plain, 1 << 30, 3)).isEqualTo(packed);
    }
  }

  /**
   * Runs of four bytes are those that bzip2 lengthens. This budget gives xz its smallest blocks.
   */
  @ParameterizedTest
  @EnumSource(names = {"XZ", "BZIP2"})
  void blocksAreJoinedIntoOneStream(Codec codec) throws IOException {
    int block = codec == Codec.XZ ? 768 << 10 : 719_000;
    for (int length : new int[] {0, 1, block, 2 * block + 100}) {
      byte[] plain = mixed(new Random(length), length);
      for (int at = 0; at < Math.min(length, block); at++) {
        plain[at] = (byte) (at / 4 * 31 + at / 4000);
      }
      byte[] packed = encoded(codec, plain, codec == Codec.XZ ? 24 << 20 : 1 << 30, 3);
      InputStream in = new ByteArrayInputStream(packed);
      assertThat(
              codec == Codec.XZ ? new SingleXZInputStream(in) : new BZip2CompressorInputStream(in))
          .hasBinaryContent(plain);
      assertThat(in).isEmpty();
      assertThat(encoded(codec, plain, 24 << 20, 1)).isEqualTo(packed);
    }
  }

  @Test
  void aLinkedLz4BlockReadsItsWindowAfterAnyNumberOfLiterals() throws IOException {
    Random random = new Random(1);
    for (int earlier : new int[] {1, 14, 15, 270, 65_535, 65_536}) {
      for (int literals : new int[] {0, 1, 14, 15, 269, 270, 271, 60_000}) {
        byte[] plain = new byte[earlier + literals + 8 + 12];
        random.nextBytes(plain);
        int match = earlier + literals;
        int distance = Math.min(match, 0xffff);
        for (int at = match; at < match + 8; at++) {
          plain[at] = plain[at - distance];
        }
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        block.write(Math.min(15, literals) << 4 | (8 - 4));
        for (int left = literals - 15; left >= 0; left -= 255) {
          block.write(Math.min(255, left));
        }
        block.write(plain, earlier, literals);
        EndianUtils.writeSwappedShort(block, (short) distance);
        block.write(12 << 4);
        block.write(plain, match + 8, 12);

        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        frame.write(HexFormat.of().parseHex("04224d184040c0"));
        EndianUtils.writeSwappedInteger(frame, Integer.MIN_VALUE | earlier);
        frame.write(plain, 0, earlier);
        EndianUtils.writeSwappedInteger(frame, block.size());
        block.writeTo(frame);
        EndianUtils.writeSwappedInteger(frame, 0);
        assertThat(decodedLz4(frame.toByteArray(), 0))
            .as("%d, %d", earlier, literals)
            .isEqualTo(plain);
      }
    }
  }

  @Test
  void anLz4FrameWithAnyByteChangedOrCutOffIsRefused() throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    try (OutputStream out = new FramedLZ4CompressorOutputStream(frame)) {
      out.write(Texts.words(new Random(2), 300));
    }
    for (int at = 0; at < frame.size(); at++) {
      byte[] changed = frame.toByteArray();
      changed[at] ^= 0x10;
      assertThatThrownBy(() -> decodedLz4(changed, 1 << 30))
          .isInstanceOf(BrokenInputException.class);
      byte[] cut = Arrays.copyOf(frame.toByteArray(), Math.max(1, at));
      assertThatThrownBy(() -> decodedLz4(cut, 1 << 30)).isInstanceOf(BrokenInputException.class);
    }
  }

  @Test
  void anLz4BlockThatIsTooLargeNamesAMemoryThatServes() throws IOException {
    byte[] plain = mixed(new Random(3), 1 << 20);
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    try (OutputStream out = new LZ4FrameOutputStream(frame)) {
      out.write(plain);
    }
    RefusedException refusal =
        catchThrowableOfType(
            RefusedException.class, () -> decodedLz4(frame.toByteArray(), 1 << 20));
    assertThat(refusal).hasMessageContaining("its lz4 block needs more memory");
    assertThat(decodedLz4(frame.toByteArray(), refusal.needed())).isEqualTo(plain);
  }
}
