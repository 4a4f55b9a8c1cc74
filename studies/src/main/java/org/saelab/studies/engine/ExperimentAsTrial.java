package org.saelab.studies.engine;

import java.util.List;
import java.util.Set;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** An {@link Experiment} as the three parts of a trial. */
@SuppressWarnings("deprecation")
record ExperimentAsTrial<D>(Experiment<D> experiment) implements Simulator<D>, Scorecard, Display {
  static <D> Trial<D> of(Experiment<D> experiment) {
    ExperimentAsTrial<D> adapter = new ExperimentAsTrial<>(experiment);
    return new Trial<>(adapter, adapter, adapter);
  }

  @Override
  public Replicate<D> simulate(Streams streams) {
    return experiment.simulate(streams);
  }

  @Override
  public Assignment assign(D data, Offer offer) {
    List<Question> questions = experiment.questions(data);
    Assignment assignment =
        Assignment.ofAnswers(questions.isEmpty() ? 0 : questions.get(0).total());
    for (Question question : questions) {
      Sheet areas = question.areas();
      Problem.Builder problem =
          Problem.builder(areas.rows(), row -> areas.cell(row, "domain"))
              .offer(Need.AREAS, () -> areas);
      question.sample().get().ifPresent(units -> problem.offer(Need.UNITS, () -> units));
      assignment.add(problem.build(), question.rows());
    }
    return assignment.then(answers -> experiment.complete(data, answers));
  }

  @Override
  public List<Contender<D>> ownEstimators() {
    return experiment.contenders();
  }

  @Override
  public int batchSize() {
    return experiment.batchSize();
  }

  @Override
  public List<Replicate<D>> simulateEach(List<Streams> replicates, Set<String> estimators) {
    return experiment.simulateEach(replicates, estimators);
  }

  @Override
  public Layout layout() {
    return experiment.layout();
  }

  @Override
  public Focus focus() {
    return experiment.focus();
  }

  @Override
  public List<Measure> measures() {
    return experiment.measures();
  }

  @Override
  public String baseline() {
    return experiment.baseline();
  }

  @Override
  public int keptReplicates() {
    return experiment.keptReplicates();
  }

  @Override
  public List<Comparison> compare(ScenarioResults results) {
    return experiment.compare(results);
  }

  @Override
  public void addRun(Presentation all, List<ScenarioResults> scenarios) {
    Presentation own = experiment.present(scenarios);
    all.headline().addAll(own.headline());
    all.further().addAll(own.further());
    all.charts().addAll(own.charts());
    all.files().putAll(own.files());
  }
}
