package org.extsa.internal.cli;

import org.extsa.Options;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --width}, for the commands that write arrays. */
final class WidthOption {
  @Option(
      names = "--width",
      paramLabel = "W",
      converter = Width.class,
      description =
          "The bytes of an entry: 1 to 8, or min. Default: the suffix array's, which is 4, or 5 beyond 2^32 symbols.")
  int bytes = Options.DEFAULT_WIDTH;

  static final class Width implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      if (value.equalsIgnoreCase("min")) {
        return Options.MIN_WIDTH;
      } else if (!value.matches("[1-8]")) {
        throw new TypeConversionException("'" + value + "' is not 1 to 8, or min");
      }
      return Integer.valueOf(value);
    }
  }
}
