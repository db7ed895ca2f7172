package io.yardmaster.cli.console;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.FileFaults;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Where a result goes. It is checked before the work, so that no long run ends with no place. */
public interface Output {
  /** Writes a result as text. */
  @FunctionalInterface
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  void write(Content content);

  /** A file, or stdout if there is none or it is named "-". It may not be one of the inputs. */
  static Output to(@Nullable Path file, PrintWriter stdout, List<Path> inputs) {
    if (file == null || file.toString().equals("-")) {
      return content -> {
        try {
          content.writeTo(stdout);
          stdout.flush();
        } catch (IOException fault) {
          throw new UncheckedIOException(fault);
        }
      };
    }
    check(file, inputs);
    return content -> replace(file, content);
  }

  private static void check(Path file, List<Path> inputs) {
    try {
      if (Files.isDirectory(file)) {
        throw new BadInputException("a folder, not a file").at(file.toString());
      }
      for (Path input : inputs) {
        if (Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw new BadInputException("it is an input too, and would be overwritten")
              .at(file.toString());
        }
      }
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(Files.createFile(file));
      } else if (!Files.isWritable(file)) {
        throw new BadInputException("cannot be written").at(file.toString());
      }
    } catch (IOException fault) {
      throw FileFaults.explain(file, fault);
    }
  }

  /** A plain file is replaced in one step, so that a failure leaves the old one whole. */
  private static void replace(Path file, Content content) {
    boolean plain =
        Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
            || !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    boolean viaDraft = plain && Files.isWritable(file.toAbsolutePath().resolveSibling("."));
    Path target = viaDraft ? file.resolveSibling(".yardmaster-" + UUID.randomUUID()) : file;
    try {
      try (Writer out = Files.newBufferedWriter(target)) {
        content.writeTo(out);
      }
      if (viaDraft) {
        keepPermissions(file, target);
        Files.move(target, file, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException fault) {
      throw FileFaults.explain(file, fault);
    } finally {
      if (viaDraft) {
        target.toFile().delete();
      }
    }
  }

  private static void keepPermissions(Path old, Path draft) throws IOException {
    if (Files.exists(old) && old.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(old));
    }
  }
}
