package org.saelab.studies.engine;

import java.util.List;
import java.util.Set;
import org.saelab.estimators.Estimates;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;

/**
 * One scenario of a study, ready to run. Threads share it, so it does not change.
 *
 * @param <D> what the estimators see of one replicate
 * @deprecated a {@link Trial} splits it into a {@link Simulator}, a {@link Scorecard} and a {@link
 *     Display}
 */
@Deprecated
public interface Experiment<D> {
  Layout layout();

  List<Measure> measures();

  /** The study's own estimators, in the order of its tables. */
  List<Contender<D>> contenders();

  /** The figure by which the estimators are ranked. */
  default Focus focus() {
    return new Focus(layout().groups().get(0).variable(), "all", "rmse");
  }

  /** The estimator that the others are set against, unless the user names another. */
  default String baseline() {
    return "direct";
  }

  /** Generates a replicate from these streams and from nothing else. */
  Replicate<D> simulate(Streams streams);

  /** The number of replicates that are best generated together. */
  default int batchSize() {
    return 1;
  }

  /**
   * Generates several replicates, each exactly as {@link #simulate} would. The estimators that will
   * see them are named, so that what none of them needs can be put off.
   */
  default List<Replicate<D>> simulateEach(List<Streams> replicates, Set<String> estimators) {
    return replicates.stream().map(this::simulate).toList();
  }

  /** The number of early replicates whose estimates are kept whole, for tables and figures. */
  default int keptReplicates() {
    return 1;
  }

  /** Returns the calls that a user's estimator gets for a replicate. */
  default List<Question> questions(D data) {
    return List.of();
  }

  /** Turns the answers to those calls into the rows that are scored. */
  default Estimates complete(D data, Estimates answers) {
    return answers;
  }

  /** Judges the published cells that this scenario answers to. */
  default List<Comparison> compare(ScenarioResults results) {
    return List.of();
  }

  /** Lays out the tables of a run. It is asked of the first scenario, and given them all. */
  Presentation present(List<ScenarioResults> results);
}
