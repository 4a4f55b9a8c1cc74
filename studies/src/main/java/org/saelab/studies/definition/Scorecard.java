package org.saelab.studies.definition;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;

/**
 * How a scenario's estimates are scored. A study sets what is not usual as it plans the scenario,
 * and each setter returns this scorecard.
 */
public final class Scorecard {
  private final Layout layout;
  private final Focus focus;
  private List<Measure> measures = Measures.COMMON;
  private String baseline = "direct";
  private int keptReplicates = 1;
  private ColumnGroups columnGroups = ColumnGroups.NONE;
  private IntFunction<String> domainOfCell;
  private Function<ScenarioResults, List<Comparison>> judge = results -> List.of();
  private Function<ScenarioResults, List<Contrasts.Line>> revision = ScenarioResults::contrasts;

  /** Takes the cells in which sums are kept, and the figure by which estimators are ranked. */
  public Scorecard(Layout layout, Focus focus) {
    this.layout = layout;
    this.focus = focus;
    domainOfCell = cell -> layout.cells().get(cell).domain();
  }

  /** Replaces the common measures. */
  public Scorecard measuring(List<Measure> all) {
    measures = all;
    return this;
  }

  /** Names the estimator that the others are set against, unless the user names another. */
  public Scorecard against(String estimator) {
    baseline = estimator;
    return this;
  }

  /** Sets the number of early replicates whose estimates are kept whole, for tables and figures. */
  public Scorecard keeping(int replicates) {
    keptReplicates = replicates;
    return this;
  }

  /** Gives the domain that each cell stands for, where one domain has several cells. */
  public Scorecard withDomains(IntFunction<String> byCell) {
    domainOfCell = byCell;
    return this;
  }

  /** Gives the groups that the run asks for from a column of the population. */
  public Scorecard grouping(ColumnGroups groups) {
    columnGroups = groups;
    return this;
  }

  /** Sets what judges the published cells that this scenario answers to. */
  public Scorecard comparing(Function<ScenarioResults, List<Comparison>> published) {
    judge = published;
    return this;
  }

  /**
   * Sets what revises the errors in a scenario's summary and returns its contrasts, for a study
   * whose replicates share some of their chance.
   */
  public Scorecard revising(Function<ScenarioResults, List<Contrasts.Line>> errors) {
    revision = errors;
    return this;
  }

  public Layout layout() {
    return layout;
  }

  public ColumnGroups columnGroups() {
    return columnGroups;
  }

  public Focus focus() {
    return focus;
  }

  public List<Measure> measures() {
    return measures;
  }

  public String baseline() {
    return baseline;
  }

  public int keptReplicates() {
    return keptReplicates;
  }

  public String domainOf(int cell) {
    return domainOfCell.apply(cell);
  }

  public List<Comparison> compare(ScenarioResults results) {
    return judge.apply(results);
  }

  public List<Contrasts.Line> reviseErrors(ScenarioResults results) {
    return revision.apply(results);
  }
}
