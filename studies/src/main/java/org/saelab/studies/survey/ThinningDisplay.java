package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Figure;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Numbers;
import org.saelab.studies.engine.Display;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.internal.publish.Words;
import org.saelab.studies.settings.Settings;

/** Says which method to trust on a file, and what that rests on. */
record ThinningDisplay(ThinningScorecard scorecard, ThinnedFile file, Settings settings)
    implements Display {
  @Override
  public void addScenario(Presentation all, ScenarioResults results) {
    List<String> ranked = ranked(results);
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (String method : ranked) {
      Figure mse = ThinningScorecard.mse(results, method);
      Contrast contrast = scorecard.contrast(results, method, ranked.get(0));
      boolean isLowest = rows.isEmpty();
      rows.add(
          new DisplayTable.Row(
              List.of(method, isLowest ? "lowest" : contrast.verdict()),
              List.of(
                  DisplayTable.Entry.of(mse),
                  DisplayTable.Entry.of(isLowest ? Figure.ABSENT : contrast.difference()))));
    }
    int decimals = decimals(results);
    all.headline()
        .add(
            new DisplayTable(
                results.qualify("choice", "-"),
                results.qualify(
                    "Estimated MSE over " + results.replicates() + " splits of the file", ", "),
                List.of("Method", "Against the lowest"),
                List.of(
                    DisplayTable.Column.plain("MSE", decimals),
                    DisplayTable.Column.plain("less the lowest", decimals)),
                rows,
                findings(results)));
  }

  private static int decimals(ScenarioResults results) {
    double largest = 0;
    for (String method : ranked(results)) {
      largest = Math.max(largest, Math.abs(ThinningScorecard.mse(results, method).value()));
    }
    return DisplayTable.Column.decimalsFor(largest);
  }

  private static List<String> ranked(ScenarioResults results) {
    ToDoubleFunction<String> mse = method -> ThinningScorecard.mse(results, method).value();
    return results.estimators().stream()
        .filter(method -> !Double.isNaN(mse.applyAsDouble(method)))
        .sorted(Comparator.comparingDouble(mse))
        .toList();
  }

  @Override
  public List<String> findings(ScenarioResults results) {
    List<String> ranked = ranked(results);
    List<String> sentences = new ArrayList<>();
    if (ranked.size() > 1) {
      Map<Boolean, List<String>> areWorse =
          ranked.stream()
              .skip(1)
              .collect(
                  Collectors.partitioningBy(
                      method ->
                          scorecard
                              .contrast(results, method, ranked.get(0))
                              .verdict()
                              .equals("worse")));
      List<String> worse = areWorse.getOrDefault(true, List.of());
      List<String> close = areWorse.getOrDefault(false, List.of());
      Figure lowest = ThinningScorecard.mse(results, ranked.get(0));
      sentences.add(
          ranked.get(0)
              + " has the lowest estimated MSE, "
              + Words.withError(lowest.value(), lowest.mcse(), decimals(results))
              + "."
              + (worse.isEmpty() ? "" : " It is better than " + String.join(", ", worse) + ".")
              + (close.isEmpty()
                  ? ""
                  : " These data cannot tell it from " + String.join(", ", close) + "."));
    }
    sentences.add(
        "Here each ± also allows for chance in this one data set, so more splits will not shrink"
            + " it.");
    String scale = settings.get(ThinningSettings.TRANSFORM);
    sentences.add(
        "This assumes independent normal sampling errors with known variances%s%s."
            .formatted(
                file.isSmoothed ? ", for which the smoothed ones stand" : "",
                scale.equals("none")
                    ? ""
                    : ", on the " + scale + " scale, which is that of the MSEs too"));
    sentences.add(
        "The MSEs are for the sampled domains, with variances %s times the file's (epsilon = %s). That favours methods that shrink more."
            .formatted(
                Numbers.fixed(1 / file.thinning.share(), 2),
                settings.text(ThinningSettings.EPSILON.key())));
    file.neighbours().ifPresent(links -> sentences.add(links.sentence()));
    return sentences;
  }
}
