package achromat.eval.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-x.png", "@SUM(A1)", " =1", "\tx"})
  void textThatLooksLikeAFormulaStaysText(String name) {
    Table table = new Table();
    table.addPairs("picture", name, "gain", -1.5);
    assertThat(table.csv()).isEqualTo("picture,gain\r\n\"'" + name + "\",-1.5\r\n");
  }

  @Test
  void separatorsInTextBreakNoRow() {
    Table table = new Table();
    table.addPairs("a_b", "x,\"y\"|<b>\nz");
    assertThat(table.csv()).isEqualTo("a_b\r\n\"x,\"\"y\"\"|<b>\nz\"\r\n");
    assertThat(table.markdown()).isEqualTo("| a_b |\n|---|\n| x,\"y\"\\|\\<b\\> z |\n");
  }

  @Test
  void meansAreTakenForEachGroupOverTheCellsItHas() {
    Table table = new Table();
    table.addPairs("method", "a", "score", 1.0, "seconds", 2.0);
    table.addPairs("method", "b", "score", 7.0);
    table.addPairs("method", "a", "score", 2.0, "seconds", 4.0);
    assertThat(table.meansBy("method", "n").csv())
        .isEqualTo("method,n,score,seconds\r\na,2,1.5,3.0\r\nb,1,7.0,\r\n");
  }
}
