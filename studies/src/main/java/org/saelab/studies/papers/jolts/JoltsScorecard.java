package org.saelab.studies.papers.jolts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.saelab.population.employment.EmploymentFrame;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Term;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.measures.RelativeErrors;

/**
 * A domain counts towards one cell when it has a direct estimate and towards another when it has
 * none, as the paper's tables pool only the first. The cells are the areas, and then the domains
 * again.
 */
final class JoltsScorecard {
  private static final String VARIANCE = JoltsSimulator.VARIANCE;

  private JoltsScorecard() {}

  /** Takes the areas' names, and why the paper's figures cannot be compared, if so. */
  static Scorecard of(EmploymentFrame frame, List<String> areas, Optional<String> obstacle) {
    int domains = frame.domains();
    int nation = areas.size() - 1;
    List<Layout.Cell> cells = new ArrayList<>();
    areas.forEach(name -> cells.add(new Layout.Cell("y", name)));
    areas.subList(0, domains).forEach(name -> cells.add(new Layout.Cell("y", name + "-unsampled")));
    List<Layout.Group> groups = new ArrayList<>();
    for (int type = 0; type < frame.types(); type++) {
      groups.add(
          group(
              "type-" + (type + 1),
              IntStream.iterate(type, d -> d < domains, d -> d + frame.types())));
    }
    groups.add(group("all", IntStream.range(0, domains)));
    groups.add(group("unsampled", IntStream.range(areas.size(), cells.size())));
    for (int region = domains; region < nation; region++) {
      groups.add(group(areas.get(region), IntStream.of(region)));
    }
    groups.add(group("regions", IntStream.range(domains, nation)));
    groups.add(group("nation", IntStream.of(nation)));
    return new Scorecard(new Layout(cells, groups), new Focus("y", "all", "rmse"))
        .measuring(measures())
        .withDomains(cell -> areas.get(cell % areas.size()))
        .keeping(200)
        .comparing(Published.judge("jolts", obstacle, JoltsScorecard::knownCause));
  }

  private static Layout.Group group(String name, IntStream cells) {
    return new Layout.Group("y", name, cells.toArray());
  }

  /** The truth is new in each replicate, so the relative measures average each one's own error. */
  private static List<Measure> measures() {
    Term variances =
        Term.of(
            "estimated_variance",
            List.of(VARIANCE),
            outcome -> row -> outcome.column(VARIANCE)[row]);
    return Measures.commonAnd(
        List.of(
            Measure.averaged(
                "relative_bias", Measure.RATIO, RelativeErrors.SUM, RelativeErrors.COUNT),
            Measure.averaged(
                "rrmse", Measure.ROOT_OF_RATIO, RelativeErrors.SQUARES, RelativeErrors.COUNT),
            Measure.meanOf("units_per_sample", JoltsSimulator.SIZE),
            Measure.pooled("share_sampled", Measure.RATIO, Terms.COUNT, Terms.FITS),
            Measure.meanOf("mean_variance", VARIANCE),
            Measure.mean("share_zero_variance", List.of(VARIANCE), JoltsScorecard::hasZeroVariance),
            Measure.pooled(
                "variance_ratio", Measure.RATIO, variances, Terms.BASELINE_SQUARED_ERROR)));
  }

  private static IntToDoubleFunction hasZeroVariance(Outcome outcome) {
    return row -> {
      if (!outcome.isScored(row)) {
        return Double.NaN;
      }
      return outcome.column(VARIANCE)[row] > 1e-12 * Math.pow(outcome.estimates()[row], 2) ? 0 : 1;
    };
  }

  private static Optional<String> knownCause(PublishedCell cell) {
    if (cell.key().group().equals("region-4") && cell.key().measure().equals("units_per_sample")) {
      return Optional.of("a misprint: the four regions must add up to the paper's 817 units");
    }
    return switch (cell.key().estimator()) {
      case "cs" ->
          Optional.of(
              "the authors' own script has other priors than Appendix B, and their sample has true"
                  + " variances in place of zero ones (see cs-authors)");
      case "cs-fv" ->
          Optional.of(
              "holding v fixed in equation 7 biases CS-FV low, and the paper probably held v / y²"
                  + " fixed and replaced zero variances (see cs-fv-authors)");
      default -> Optional.empty();
    };
  }
}
