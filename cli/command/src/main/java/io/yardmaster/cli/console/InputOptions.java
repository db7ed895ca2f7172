package io.yardmaster.cli.console;

import io.yardmaster.model.io.InputText;
import io.yardmaster.model.layout.Layout;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Quote;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a command reads its text files. */
public final class InputOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 900,
      description = "The code page of files that are not Unicode (default: windows-1252).")
  @Nullable Charset codePage;

  /** Reads a file, and says so if its code page had to be assumed. */
  public InputText read(Path file) {
    InputText text = InputText.read(file, Objects.requireNonNullElse(codePage, InputText.WESTERN));
    if (text.usedCodePage() && codePage == null) {
      spec.commandLine()
          .getErr()
          .println(
              "note: %s is not UTF-8, and is read as %s; --encoding names another code page"
                  .formatted(Quote.printable(text.name()), InputText.WESTERN));
    }
    return text;
  }

  /** Reads a site, and lists what its file holds that the site does not. */
  public Site site(Path file) {
    Layout layout = SiteFile.layout(read(file));
    if (!layout.ignored().isEmpty()) {
      PrintWriter err = spec.commandLine().getErr();
      err.println(
          "note: %s is read as %s. Ignored:"
              .formatted(Quote.printable(file.toString()), layout.format()));
      layout.ignored().forEach(line -> err.println("  " + line));
    }
    return layout.site();
  }
}
