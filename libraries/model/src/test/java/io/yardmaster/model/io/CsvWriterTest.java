package io.yardmaster.model.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
  @Test
  void textStaysTextAndNumbersStayNumbers() throws IOException {
    assertThat(row("plain", -2.5, 3, null, "3,5", "say \"hi\"", "a\nb"))
        .isEqualTo("plain,-2.5,3,,\"3,5\",\"say \"\"hi\"\"\",\"a\nb\"\n");
  }

  @Test
  void noCellBeginsAFormulaWhicheverSeparatorIsAssumed() throws IOException {
    assertThat(row("=1+1", "+1", "-1", "@A1", " =1", "a;=1", "a-b"))
        .isEqualTo("'=1+1,'+1,'-1,'@A1,' =1,\"a;'=1\",a-b\n");
  }

  private static String row(Object... cells) throws IOException {
    StringBuilder text = new StringBuilder();
    new CsvWriter(text).row(cells);
    return text.toString();
  }
}
