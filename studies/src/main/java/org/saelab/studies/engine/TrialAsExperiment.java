package org.saelab.studies.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.saelab.estimators.Estimates;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** A trial, with its study's default estimators, as one {@link Experiment}. */
@SuppressWarnings("deprecation")
record TrialAsExperiment<D>(StudyDefinition study, Settings settings, Trial<D> trial)
    implements Experiment<D> {

  /** A trial that came from an experiment gives that very experiment back. */
  static <D> Experiment<D> of(StudyDefinition study, Settings settings, Trial<D> trial) {
    return trial.simulator() instanceof ExperimentAsTrial<D> adapter
        ? adapter.experiment()
        : new TrialAsExperiment<>(study, settings, trial);
  }

  @Override
  public Layout layout() {
    return trial.scorecard().layout();
  }

  @Override
  public List<Measure> measures() {
    return trial.scorecard().measures();
  }

  @Override
  public List<Contender<D>> contenders() {
    Lineup lineup = Lineup.ofDefaults(study);
    MethodSettings scoping = new MethodSettings(study, lineup);
    List<Contender<D>> contenders = new ArrayList<>();
    for (Entry entry : scoping.entries(settings)) {
      entry.contender(trial.simulator()).ifPresent(contenders::add);
    }
    return contenders;
  }

  @Override
  public Focus focus() {
    return trial.scorecard().focus();
  }

  @Override
  public String baseline() {
    return trial.scorecard().baseline();
  }

  @Override
  public Replicate<D> simulate(Streams streams) {
    return trial.simulator().simulate(streams);
  }

  @Override
  public int batchSize() {
    return trial.simulator().batchSize();
  }

  @Override
  public List<Replicate<D>> simulateEach(List<Streams> replicates, Set<String> estimators) {
    return trial.simulator().simulateEach(replicates, estimators);
  }

  @Override
  public int keptReplicates() {
    return trial.scorecard().keptReplicates();
  }

  @Override
  public List<Question> questions(D data) {
    Assignment assignment = tables(data);
    List<Question> questions = new ArrayList<>();
    for (Assignment.Part part : assignment.parts()) {
      Problem problem = part.problem();
      questions.add(
          new Question(
              problem.get(Need.AREAS),
              () -> problem.find(Need.UNITS),
              part.places(),
              assignment.answers()));
    }
    return questions;
  }

  @Override
  public Estimates complete(D data, Estimates answers) {
    return tables(data).complete(answers);
  }

  private Assignment tables(D data) {
    return trial.simulator().assign(data, study.offers().get(0));
  }

  @Override
  public List<Comparison> compare(ScenarioResults results) {
    return trial.scorecard().compare(results);
  }

  @Override
  public Presentation present(List<ScenarioResults> results) {
    Presentation all = Presentation.empty();
    for (ScenarioResults one : results) {
      Trial<?> own = one.experiment() instanceof TrialAsExperiment<?> other ? other.trial : trial;
      own.display().addScenario(all, one);
    }
    trial.display().addRun(all, results);
    return all;
  }
}
