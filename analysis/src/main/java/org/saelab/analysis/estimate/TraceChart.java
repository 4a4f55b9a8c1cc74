package org.saelab.analysis.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.DrawsSheet;
import org.saelab.core.display.Chart;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Fit;

/** The figure of a Bayesian fit's slowest chains. */
final class TraceChart {
  private static final int TRACED_DRAWS = 150;

  private TraceChart() {}

  static Chart of(Sheet sheet, Fit.Draws draws, int chains) {
    Chart chart =
        Chart.of(
            "traces",
            "Thinned traces of the rows with the least effective sample size",
            Chart.Kind.LINES,
            "Draw",
            "Value",
            "free");
    List<Integer> lines = new ArrayList<>(IntStream.range(0, sheet.rows()).boxed().toList());
    lines.sort(Comparator.comparingDouble(line -> draws.summaries().get(line).essBulk()));
    for (int line : lines.subList(0, Math.min(2, lines.size()))) {
      double[] all = draws.ofRow().apply(line);
      int length = all.length / chains;
      String name = DrawsSheet.name(sheet, line, " ");
      for (int chain = 0; chain < Math.min(6, chains); chain++) {
        for (int draw = 0; draw < length; draw += 1 + length / TRACED_DRAWS) {
          chart.add(name, "chain " + (chain + 1), draw + 1, all[chain * length + draw]);
        }
      }
    }
    return chart;
  }
}
