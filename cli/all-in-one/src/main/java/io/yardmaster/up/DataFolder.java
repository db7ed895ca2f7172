package io.yardmaster.up;

import io.yardmaster.model.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;

/**
 * The folder that outlives {@code up}. One process holds it at a time, until it ends in any way.
 */
final class DataFolder implements AutoCloseable {
  private static final String FORMAT = "yardmaster data 1";

  // A segment of PostgreSQL's log, and as much for Kafka.
  private static final long LEAST_FREE_BYTES = 32 << 20;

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
      // Only a plain one, as for a full disk, has its cause in the message.
      String cause =
          e instanceof FileSystemException named
              ? Objects.requireNonNullElse(named.getReason(), e.getClass().getSimpleName())
              : e.getMessage();
      throw refusal(root, "cannot be written (" + cause + ")");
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

  /** Tells the user what to do if the disk is full. */
  Optional<String> lackOfRoom() {
    try {
      long free = Files.getFileStore(root).getUsableSpace();
      return free >= LEAST_FREE_BYTES
          ? Optional.empty()
          : Optional.of(
              "the disk that holds %s is full (%d MiB are free); make room, and start again"
                  .formatted(root, free >> 20));
    } catch (IOException untold) {
      return Optional.empty();
    }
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
