package org.extsa.internal.io.stream;

import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;

/** The LZ4 codec, loaded by the first stream that needs it. */
public final class Lz4 {
  /**
   * Native code is loaded only where the property {@code extsa.lz4.native} allows it, since newer
   * JVMs print a warning about it unless they were started with a flag.
   */
  private static final LZ4Factory FACTORY =
      Boolean.getBoolean("extsa.lz4.native")
          ? LZ4Factory.fastestInstance()
          : LZ4Factory.safeInstance();

  public static final LZ4Compressor COMPRESSOR = FACTORY.fastCompressor();
  public static final LZ4SafeDecompressor DECOMPRESSOR = FACTORY.safeDecompressor();

  private Lz4() {}
}
