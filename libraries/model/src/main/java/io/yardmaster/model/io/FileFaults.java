package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts the file system's refusals into users' words. */
public final class FileFaults {
  private FileFaults() {}

  public static BadInputException explain(Path file, IOException fault) {
    String cause;
    if (Files.isDirectory(file)) {
      cause = "a folder, not a file";
    } else if (fault instanceof NoSuchFileException) {
      cause = "no such file or folder";
    } else if (fault instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (fault instanceof FileSystemException refusal && refusal.getReason() != null) {
      cause = refusal.getReason();
    } else {
      cause = String.valueOf(fault.getMessage());
    }
    return new BadInputException(cause).at(file.toString());
  }
}
