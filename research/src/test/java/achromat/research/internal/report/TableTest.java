package achromat.research.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-x.png", "@SUM(A1)", " =1", "\tx"})
  void textThatLooksLikeAFormulaStaysText(String name) {
    Table table = new Table();
    table.addPairs("picture", name, "gain", -1.5);
    assertThat(TableText.csv(table)).isEqualTo("picture,gain\r\n\"'" + name + "\",-1.5\r\n");
  }

  @Test
  void separatorsInTextBreakNoRow() {
    Table table = new Table();
    table.addPairs("a_b", "x,\"y\"|<b>\nz");
    assertThat(TableText.csv(table)).isEqualTo("a_b\r\n\"x,\"\"y\"\"|<b>\nz\"\r\n");
    assertThat(TableText.markdown(table)).isEqualTo("| a_b |\n|---|\n| x,\"y\"\\|\\<b\\> z |\n");
  }

  @Test
  void meansAreTakenForEachGroupOverTheCellsItHas() {
    Table table = new Table();
    table.addPairs("method", "a", "score", 1.0, "seconds", 2.0);
    table.addPairs("method", "b", "score", 7.0);
    table.addPairs("method", "a", "score", 2.0, "seconds", 4.0);
    assertThat(table.meansBy("method", "n").flat().rows())
        .containsExactly(
            Map.of(
                "method",
                "a",
                "n",
                2,
                "score",
                1.5,
                "score_sd",
                Math.sqrt(0.5),
                "seconds",
                3.0,
                "seconds_sd",
                Math.sqrt(2)),
            Map.of("method", "b", "n", 1, "score", 7.0));
  }

  /** Student's own example, the sleep that two drugs added, for which R gives 0.7001 to 2.4599. */
  @Test
  void differencesArePairedByPictureWhateverTheOrder() {
    double[] first = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0};
    double[] second = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};
    Table table = new Table();
    for (int i = 0; i < 10; i++) {
      table.addPairs("picture", "p" + i, "method", "a", "psnr", first[i]);
      table.addPairs("picture", "p" + (9 - i), "method", "b", "psnr", second[9 - i]);
    }
    table.addPairs("picture", "alone", "method", "b", "psnr", 99.0);
    Map<String, Object> row = table.differencesBy("method").flat().rows().get(0);
    assertThat(row)
        .containsEntry("method", "b")
        .containsEntry("minus", "a")
        .containsEntry("pairs", 10);
    assertThat(
            Stream.of("psnr", "psnr_low", "psnr_high")
                .mapToDouble(key -> (Double) row.get(key))
                .toArray())
        .containsExactly(new double[] {1.58, 0.7001, 2.4599}, within(1e-4));
  }

  @Test
  void eachOfStackedTablesHasItsOwnBest() {
    Map<String, Table> parts = new LinkedHashMap<>();
    for (double least : new double[] {1, 5}) {
      Table table = new Table();
      table.addPairs("method", "a", "energy", least + 1);
      table.addPairs("method", "b", "energy", least);
      parts.put(least == 1 ? "easy" : "hard", table.meansBy("method", "n"));
    }
    assertThat(TableText.markdown(Table.stacked("scene", parts)).lines().skip(2))
        .containsExactly(
            "| easy | a | 1 | 2 |",
            "| easy | b | 1 | **1** |",
            "| hard | a | 1 | 6 |",
            "| hard | b | 1 | **5** |");
  }

  @Test
  void tablesShowWhichWayIsBetterAndTheBest() {
    Table table = new Table();
    table.addPairs("method", "[a]_&\\", "psnr", 30.0, "energy", 2.0);
    table.addPairs("method", "b", "psnr", -20.0, "energy", 1.0);
    Table means = table.meansBy("method", "n");
    assertThat(TableText.markdown(means))
        .contains("psnr ↑ | energy ↓", "| **30** | 2 |", "| -20 | **1** |");
    assertThat(TableText.latex(means))
        .contains(
            "psnr $\\uparrow$",
            "{[}a]\\_\\&\\textbackslash{} & 1 & \\textbf{30} & 2 \\\\",
            "$-$20 & \\textbf{1}");
  }
}
