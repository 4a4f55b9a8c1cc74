package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Summary;
import org.saelab.results.measure.Term;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.papers.aspep.composite.JamesSteinComposite;

/** The measures of the paper's section 3.2, over all domains, by state and by function. */
final class AspepScorecard {
  static final String NEGATIVE_SHARE = "negative_weight_share";
  static final String STATE = "state-";

  private AspepScorecard() {}

  /**
   * A group holds only the domains whose 2012 total is positive.
   *
   * @param ofAdjusted why the cells of COM and ALTCOM cannot be compared, if that is so
   */
  static Scorecard of(AspepFrame frame, Optional<String> ofAdjusted) {
    double[] truth = frame.census().later().cellTotals();
    List<String> variables = GovernmentCensus.VARIABLES;
    List<Layout.Cell> cells = new ArrayList<>();
    for (int domain = 0; domain < frame.domains(); domain++) {
      String name = frame.domain(domain);
      variables.forEach(variable -> cells.add(new Layout.Cell(variable, name)));
    }
    List<Layout.Group> groups = new ArrayList<>();
    for (int variable = 0; variable < variables.size(); variable++) {
      addGroups(groups, variable, truth, domain -> "all");
      addGroups(groups, variable, truth, domain -> STATE + frame.state(domain));
      addGroups(groups, variable, truth, domain -> "function-" + frame.function(domain));
    }
    return new Scorecard(new Layout(cells, groups), new Focus("ft_emp", "all", "rrmse"))
        .measuring(measures())
        .comparing(results -> compare(results, frame.obstacle(), ofAdjusted));
  }

  private static void addGroups(
      List<Layout.Group> groups, int variable, double[] truth, IntFunction<String> groupOfDomain) {
    Map<String, IntStream.Builder> members = new TreeMap<>();
    for (int domain = 0; domain < truth.length / ClusterRows.WIDTH; domain++) {
      int cell = AspepFrame.cell(domain, variable);
      if (truth[cell] > 0) {
        members
            .computeIfAbsent(groupOfDomain.apply(domain), unused -> IntStream.builder())
            .add(cell);
      }
    }
    String name = GovernmentCensus.VARIABLES.get(variable);
    members.forEach(
        (group, cells) -> groups.add(new Layout.Group(name, group, cells.build().toArray())));
  }

  private static List<Measure> measures() {
    Predicate<String> states = group -> group.startsWith(STATE);
    Term variances =
        new Term("estimated_variance", List.of(Outcome.SD), AspepScorecard::addVariances);
    String fraction = AspepSimulator.SAMPLING_FRACTION;
    return Measures.commonAnd(
        List.of(
            Measure.pooled("variance_ratio", Measure.RATIO, variances, Terms.SQUARED_ERROR),
            Measure.meanOf(NEGATIVE_SHARE, JamesSteinComposite.NEGATIVE_WEIGHT).onlyFor(states),
            Measure.meanOf(fraction, fraction).onlyFor(states)));
  }

  private static void addVariances(Outcome outcome, double[] sums) {
    double[] sds = outcome.column(Outcome.SD);
    for (int cell = 0; cell < sums.length; cell++) {
      sums[cell] += sds[cell] * sds[cell];
    }
  }

  private static List<Comparison> compare(
      ScenarioResults results, Optional<String> obstacle, Optional<String> ofAdjusted) {
    List<PublishedCell> cells = Published.cells("aspep", Scenario.BASE, results.scenario().name());
    List<Comparison> verdicts = new ArrayList<>();
    for (PublishedCell cell : cells) {

      String cause = knownCause(cell) + ExtractEffect.inWords(cell, cells, results);
      Optional<String> own = obstacle.or(() -> ownObstacle(cell, results.replicates(), ofAdjusted));
      verdicts.addAll(Published.compare(List.of(cell), results, own, same -> Optional.of(cause)));
    }
    return verdicts;
  }

  private static Optional<String> ownObstacle(
      PublishedCell cell, int replicates, Optional<String> ofAdjusted) {
    Summary.Key key = cell.key();
    if (key.estimator().equals("direct")
        && key.measure().equals("arb")
        && replicates != cell.replicates()) {
      return Optional.of(
          "an unbiased estimator's ARB is noise that falls with the replicates, and the paper used "
              + cell.replicates());
    }
    return List.of("com", "altcom").contains(key.estimator()) ? ofAdjusted : Optional.empty();
  }

  private static String knownCause(PublishedCell cell) {
    String extract = "the census files are an extract of those that the paper used";
    String design = extract + ", and the design is recovered from the 2011 sample";
    String total =
        design + "; the decision-based total follows abstracts of Shao et al. (2014), not its text";
    return switch (cell.key().estimator()) {
      case "cog" -> cell.key().measure().equals("ltr") ? design : extract;
      case "raw" ->
          cell.table().equals("4") && List.of("arb", "rrmse").contains(cell.key().measure())
              ? "the published ARB exceeds the published RRMSE, which cannot be; also " + design
              : design;
      case "direct" -> design;
      case "synthetic", "altcom1" -> total;
      case "com1" -> "the paper does not state the variance estimator in its weight; also " + total;
      default -> "the paper applied further adjustments that it does not describe; also " + extract;
    };
  }
}
