package io.yardmaster.up;

import io.yardmaster.model.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The folder that outlives {@code up}. One process holds it at a time, until it ends in any way.
 */
final class DataFolder implements AutoCloseable {
  private static final String FORMAT = "yardmaster data 1";

  private final Path root;
  private final FileChannel lock;

  private DataFolder(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  static DataFolder lock(Path root) {
    try {
      if (root.toAbsolutePath().toString().contains(",")) {
        throw refusal(root, "Kafka cannot use a folder with a comma in its path");
      }
      Files.createDirectories(root);
      FileChannel lock =
          FileChannel.open(
              root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw refusal(root, "another yardmaster up is running on this folder");
      }
      checkFormat(root);
      return new DataFolder(root, lock);
    } catch (FileAlreadyExistsException e) {
      throw refusal(root, "a file, not a folder");
    } catch (IOException e) {
      throw refusal(root, "cannot be written (" + e.getClass().getSimpleName() + ")");
    }
  }

  private static void checkFormat(Path root) throws IOException {
    Path file = root.resolve("format");
    if (!Files.exists(file) || Files.size(file) == 0) {
      Files.writeString(file, FORMAT + "\n");
    } else if (!Files.readString(file).strip().equals(FORMAT)) {
      throw refusal(root, "it was written by another program, or by a later release");
    }
  }

  private static BadInputException refusal(Path root, String cause) {
    return new BadInputException(cause + "; choose another with --data-dir").at(root.toString());
  }

  Path kafka() {
    return root.resolve("kafka");
  }

  Path postgres() {
    return root.resolve("postgres");
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
