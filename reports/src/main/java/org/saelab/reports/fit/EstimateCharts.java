package org.saelab.reports.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.saelab.core.display.Chart;
import org.saelab.core.display.NormalPlot;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.count.CountModel;
import org.saelab.reports.Words;
import org.saelab.results.table.Sheet;

/** The figures of a fit's published estimates, with a panel for each variable or indicator. */
final class EstimateCharts {
  /** The stems of these figures' files. */
  static final Set<String> NAMES =
      Set.of("model-against-direct", "cv", "residuals", "normal-plot", "screening");

  private static final int MOST_ROWS = 20_000;

  /** Up to so many rows every one is drawn, as thinning could hide an outlier. */
  private static final int MOST_UNTHINNED = 4000;

  private static final double NORMAL_QUARTILE = 0.6745;

  private final EstimateRows estimates;
  private final Publication publication;
  private final Sheet sheet;
  private final double[] model;
  private final double[] sds;
  private final double[] direct;

  /** The sampling variances as the model took them. */
  private final double[] modelled;

  private final int[] sampled;
  private final Map<String, List<Integer>> panels = new LinkedHashMap<>();

  private EstimateCharts(EstimateRows estimates, Publication publication) {
    this.estimates = estimates;
    this.publication = publication;
    sheet = estimates.sheet;
    model = estimates.estimates;
    sds = estimates.sds;
    direct = estimates.direct;
    modelled =
        estimates.has(CountModel.SMOOTHED_VARIANCE)
            ? sheet.values(CountModel.SMOOTHED_VARIANCE)
            : estimates.directVariances;
    sampled = estimates.where(row -> !Double.isNaN(direct[row]));
    Map<String, List<Integer>> byKey = new LinkedHashMap<>();
    for (int row : sampled) {
      String key = sheet.cell(row, "variable") + sheet.cell(row, "indicator");
      byKey.computeIfAbsent(key, unseen -> new ArrayList<>()).add(row);
    }
    int step = 1 + sampled.length / MOST_ROWS;
    for (Map.Entry<String, List<Integer>> panel : byKey.entrySet()) {
      List<Integer> kept = new ArrayList<>();
      for (int i = 0; i < panel.getValue().size(); i += step) {
        kept.add(panel.getValue().get(i));
      }
      boolean isOwnUnit = estimates.style(kept.get(0)).isPercent() && !estimates.isAllInPercent();
      panels.put(Words.ofTarget(panel.getKey()) + (isOwnUnit ? " (%)" : ""), kept);
    }
  }

  /** Takes the fit's command, which tells its kind and its scale. */
  static List<Chart> of(EstimateRows rows, Publication publication, List<String> command) {
    EstimateCharts own = new EstimateCharts(rows, publication);
    List<Chart> charts = new ArrayList<>(List.of(own.againstDirect(), own.cvs(), own.residuals()));
    // A model of units has normal plots of its own.
    if (!command.contains("--population")) {
      charts.add(own.normalPlot(!rows.has("rhat") && !command.contains("--transform")));
    }
    charts.add(own.screening());
    if (own.sampled.length <= MOST_UNTHINNED) {
      charts.forEach(Chart::unthinned);
    }
    return charts.stream().filter(chart -> !chart.isEmpty()).toList();
  }

  private Chart againstDirect() {
    Chart chart =
        scatter(
            "model-against-direct",
            "Model against direct estimates",
            axis("Direct estimate"),
            axis("Model estimate"),
            isWide() ? "diagonal free log-x log-y" : "diagonal free");
    return plotted(chart, row -> shown(direct, row), row -> shown(model, row));
  }

  private Chart cvs() {
    Chart chart =
        scatter(
            "cv",
            "Coefficients of variation: the fit gains below the line",
            "CV of the direct estimate (%, log scale)",
            "CV of the model estimate (%, log scale)",
            "diagonal log-x log-y");
    for (Map.Entry<String, List<Integer>> panel : panels.entrySet()) {
      for (int row : panel.getValue()) {
        double before = Math.sqrt(estimates.directVariances[row]) / Math.abs(direct[row]);
        chart.add(panel.getKey(), "", 100 * before, 100 * sds[row] / Math.abs(model[row]));
      }
    }
    return chart;
  }

  private Chart residuals() {
    Chart chart =
        scatter(
                "residuals",
                "Residuals: the direct less the model estimate, in direct standard errors",
                axis("Model estimate"),
                "Residual",
                isWide() ? "free log-x" : "free")
            .guide(0);
    return plotted(chart, row -> shown(model, row), this::residual);
  }

  /**
   * The residual y − θ of a best linear predictor has the variance v − MSE. Any other is taken in
   * direct standard errors, and scaled by a robust estimate of their sd, as shrinkage leaves that
   * below 1.
   */
  private Chart normalPlot(boolean isLinear) {
    boolean hasOwnErrors =
        isLinear
            && Arrays.stream(sampled)
                .filter(row -> !Double.isNaN(residual(row)))
                .allMatch(row -> modelled[row] > sds[row] * sds[row]);
    Chart chart =
        scatter(
            "normal-plot",
            "Normal plot of the residuals",
            "Normal score",
            hasOwnErrors
                ? "Residual, in its own standard errors"
                : "Residual, over their robust sd",
            "diagonal");
    for (Map.Entry<String, List<Integer>> panel : panels.entrySet()) {
      int[] rows =
          panel.getValue().stream()
              .mapToInt(row -> row)
              .filter(row -> Double.isFinite(residual(row)))
              .toArray();
      double spread = EstimateRows.median(rows, row -> Math.abs(residual(row))) / NORMAL_QUARTILE;
      double[] values = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        int row = rows[i];
        double sd = hasOwnErrors ? Math.sqrt(1 - sds[row] * sds[row] / modelled[row]) : spread;
        values[i] = residual(row) / sd;
      }
      NormalPlot.add(chart, panel.getKey(), values);
    }
    return chart;
  }

  private Chart screening() {
    Chart chart =
        scatter(
            "screening", "The p-values of the screening", "Row of estimates.csv", "p-value", "");
    double[] p = sheet.values(Screening.P_VALUE);
    return plotted(chart, row -> row + 1, row -> p[row]);
  }

  /** Adds a point for each row. Those that screening has flagged are a series of their own. */
  private Chart plotted(Chart chart, IntToDoubleFunction x, IntToDoubleFunction y) {
    for (Map.Entry<String, List<Integer>> panel : panels.entrySet()) {
      for (int row : panel.getValue()) {
        String series = estimates.isFlagged(row) ? "flagged" : "domains";
        chart.add(panel.getKey(), series, x.applyAsDouble(row), y.applyAsDouble(row));
      }
    }
    return chart;
  }

  private static Chart scatter(String name, String title, String x, String y, String marks) {
    String[] each = marks.isEmpty() ? new String[0] : marks.split(" ", -1);
    return Chart.of(name, title, Chart.Kind.SCATTER, x, y, each);
  }

  private double residual(int row) {
    double vanishing = Double.isNaN(sds[row]) ? 0 : 1e-12 * sds[row] * sds[row];
    return modelled[row] > vanishing
        ? (direct[row] - model[row]) / Math.sqrt(modelled[row])
        : Double.NaN;
  }

  /** Tells whether the direct estimates are better shown on a log scale. */
  private boolean isWide() {
    double[] sorted = Arrays.stream(sampled).mapToDouble(row -> direct[row]).sorted().toArray();
    return panels.size() == 1
        && sorted[0] >= 0
        && sorted[sorted.length / 4] > 0
        && sorted[sorted.length - 1] > 30 * sorted[sorted.length / 4];
  }

  private String axis(String words) {
    return publication.labelled(words) + (estimates.isAllInPercent() ? " (%)" : "");
  }

  private double shown(double[] values, int row) {
    return estimates.style(row).scale() * values[row];
  }
}
