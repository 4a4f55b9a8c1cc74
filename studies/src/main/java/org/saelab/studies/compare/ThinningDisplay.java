package org.saelab.studies.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.text.Numbers;
import org.saelab.reports.Words;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.ranking.Leaders;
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
              List.of(method, isLowest ? "lowest" : Omissions.verdict(contrast)),
              List.of(mse.entry(), (isLowest ? Figure.ABSENT : contrast.difference()).entry())));
    }
    int decimals = decimals(results);
    all.headline()
        .add(
            results.table(
                "choice",
                "Estimated MSE over " + results.replicates() + " splits of the file",
                List.of("Method", "Against the lowest"),
                List.of(
                    DisplayTable.Column.plain("MSE", decimals),
                    DisplayTable.Column.plain("less the lowest", decimals)),
                rows,
                findings(results)));
  }

  private int decimals(ScenarioResults results) {
    double largest = 0;
    for (String method : ranked(results)) {
      largest = Math.max(largest, Math.abs(ThinningScorecard.mse(results, method).value()));
    }
    return DisplayTable.Column.decimalsFor(largest);
  }

  private List<String> ranked(ScenarioResults results) {
    Map<String, Double> figures = new LinkedHashMap<>();
    for (String method : results.estimators()) {
      figures.put(method, ThinningScorecard.mse(results, method).value());
    }
    figures.values().removeIf(mse -> mse.isNaN());
    return Leaders.order(
        figures, partial(results), (own, other) -> scorecard.difference(results, own, other));
  }

  private static Set<String> partial(ScenarioResults results) {
    return Leaders.partial(
        results.totals().keySet(),
        method -> ThinningScorecard.total(results, method).sumOfCells(Terms.COUNT));
  }

  /** Says how the method that comes first stands against the others, and what that leaves out. */
  private List<String> verdicts(ScenarioResults results, List<String> ranked) {
    String first = ranked.get(0);
    Map<String, List<String>> byVerdict = new HashMap<>();
    List<String> sentences = new ArrayList<>();
    for (String method : ranked.subList(1, ranked.size())) {
      Contrast contrast = scorecard.contrast(results, method, first);
      byVerdict.computeIfAbsent(contrast.verdict(), unseen -> new ArrayList<>()).add(method);
      if (contrast.overlap().shared() > 0 && !contrast.sameRows()) {
        sentences.add(Omissions.lacking(method, first, contrast.overlap()));
      }
    }
    Map<String, String> openings = new LinkedHashMap<>();
    openings.put(Contrast.WORSE, " It is better than ");
    openings.put(Contrast.EQUIVALENT, " It is equivalent, " + Contrasts.WITHIN_MARGIN + ", to ");
    openings.put(Contrast.TOO_CLOSE, " These data cannot tell it from ");
    openings.put(Contrast.BETTER, " On the rows that they share, it is beaten by ");
    openings.put(Contrast.NOT_COMPARABLE, " It has no known rows in common with ");
    Figure lowest = ThinningScorecard.mse(results, first);
    String among =
        Collections.disjoint(partial(results), ranked)
            ? ""
            : "Of the methods that answer nearly all rows, ";
    StringBuilder text = new StringBuilder(among + first + " has the lowest estimated MSE, ");
    text.append(Words.withError(lowest.value(), lowest.mcse(), decimals(results))).append('.');
    for (Map.Entry<String, String> opening : openings.entrySet()) {
      List<String> methods = byVerdict.get(opening.getKey());
      if (methods != null) {
        text.append(opening.getValue()).append(String.join(", ", methods)).append('.');
      }
    }
    sentences.add(0, text.toString());
    return sentences;
  }

  @Override
  public List<String> findings(ScenarioResults results) {
    List<String> ranked = ranked(results);
    List<String> sentences = new ArrayList<>();
    if (ranked.size() > 1) {
      sentences.addAll(verdicts(results, ranked));
    }
    Focus focus = ThinningScorecard.FOCUS;
    sentences.addAll(Omissions.notes(results, focus.variable(), List.of(focus.group()), ranked));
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
