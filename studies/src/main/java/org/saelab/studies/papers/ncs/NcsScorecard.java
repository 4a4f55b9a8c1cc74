package org.saelab.studies.papers.ncs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.population.compensation.JobDomains;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.measures.RelativeErrors;

/**
 * The domains are too many to be scored one by one, so a cell pools a high-level domain's sampled,
 * or unsampled, ones.
 */
final class NcsScorecard {
  static final List<String> GROUPS = List.of("sampled", "unsampled");

  private static final int PARENTS = JobDomains.DIVISIONS * JobDomains.MAJOR_GROUPS;

  private NcsScorecard() {}

  static Scorecard of() {
    List<Layout.Cell> cells = new ArrayList<>();
    List<Layout.Group> groups = new ArrayList<>();
    for (String variable : JobDomains.VARIABLES) {
      for (String group : GROUPS) {
        groups.add(
            new Layout.Group(
                variable, group, IntStream.range(cells.size(), cells.size() + PARENTS).toArray()));
        for (int parent = 0; parent < PARENTS; parent++) {
          int division = parent / JobDomains.MAJOR_GROUPS;
          int majorGroup = parent % JobDomains.MAJOR_GROUPS;
          cells.add(new Layout.Cell(variable, "d" + division + "-g" + majorGroup + "-" + group));
        }
      }
    }
    return new Scorecard(new Layout(cells, groups), new Focus("wage", "sampled", "rrmse"))
        .measuring(measures())
        .keeping(0);
  }

  /** Returns the cell of a domain, given its high-level domain. */
  static int cell(int variable, boolean sampled, int parent) {
    return (variable * GROUPS.size() + (sampled ? 0 : 1)) * PARENTS + parent;
  }

  /** The measures that need one domain's errors over the replicates are left out. */
  private static List<Measure> measures() {
    List<Measure> measures = new ArrayList<>(Measures.COMMON);
    measures.removeIf(
        measure -> !measure.name().matches("bias|mad|mse|rmse|rmse_ratio|coverage|length"));
    measures.add(Measure.pooled("relative_bias", Measure.RATIO, RelativeErrors.SUM, Terms.COUNT));
    measures.add(
        Measure.pooled("rrmse", Measure.ROOT_OF_RATIO, RelativeErrors.SQUARES, Terms.COUNT));
    return measures;
  }
}
