package io.tagwatch.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tagwatch.failure.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.io.TempDir;

/** A test that writes its input to a folder of its own. */
abstract class InFolder {
  @TempDir Path folder;

  Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Read read(String csv, String... keys) {
    return Read.of(write("plant.csv", csv), keys);
  }

  /** The message with which reading the text stops. */
  AbstractStringAssert<?> assertRefused(String csv, String... keys) {
    return assertRefused(write("plant.csv", csv), keys);
  }

  AbstractStringAssert<?> assertRefused(Path input, String... keys) {
    Throwable failure = catchThrowable(() -> Read.of(input, keys));
    assertThat(failure).isInstanceOf(InputException.class);
    return assertThat(failure.getMessage());
  }
}
