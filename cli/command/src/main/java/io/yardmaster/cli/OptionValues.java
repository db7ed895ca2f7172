package io.yardmaster.cli;

import io.yardmaster.model.io.Fields;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.validation.Quote;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads options' values, and refuses bad ones in users' words rather than Java's. */
final class OptionValues {
  private OptionValues() {}

  static void register(CommandLine command) {
    ITypeConverter<Integer> count = expecting("a whole number below two billion", Integer::valueOf);
    ITypeConverter<Long> large = expecting("a whole number", Long::valueOf);
    // Double's own parser would read "1d", which may mean a day, as 1.
    ITypeConverter<Double> number =
        expecting("a number such as 2.5", text -> new BigDecimal(text).doubleValue());
    command
        .registerConverter(int.class, count)
        .registerConverter(Integer.class, count)
        .registerConverter(long.class, large)
        .registerConverter(Long.class, large)
        .registerConverter(Path.class, expecting("a path", OptionValues::path))
        .registerConverter(double.class, number)
        .registerConverter(Double.class, number)
        .registerConverter(
            Charset.class, expecting("a code page such as windows-1250", Charset::forName))
        .registerConverter(Spacing.class, oneOf(Spacing.class))
        .registerConverter(ConvertCommand.Format.class, oneOf(ConvertCommand.Format.class));
  }

  /** An empty path, as from a shell variable that is not set, would mean the working folder. */
  private static Path path(String text) {
    if (text.isEmpty()) {
      throw new InvalidPathException(text, "it is empty");
    }
    return Path.of(text);
  }

  private static <E extends Enum<E>> ITypeConverter<E> oneOf(Class<E> type) {
    return expecting(
        Stream.of(type.getEnumConstants())
            .map(Fields::spelling)
            .collect(Collectors.joining(" or ")),
        name -> Enum.valueOf(type, name.toUpperCase(Locale.ROOT)));
  }

  private static <T> ITypeConverter<T> expecting(String expected, Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException fault) {
        throw new TypeConversionException("expected " + expected + ", but found " + Quote.of(text));
      }
    };
  }
}
