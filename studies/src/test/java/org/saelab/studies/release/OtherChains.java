package org.saelab.studies.release;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.simple.RandomSource;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Focus;
import org.saelab.studies.engine.Inputs;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.engine.Study;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * A study as it would be after a change to its samplers: the same samples, and other draws.
 *
 * @param fault what the change does to each MCMC fit besides
 */
record OtherChains(Study original, UnaryOperator<Estimates> fault) implements Study {
  @Override
  public String name() {
    return original.name();
  }

  @Override
  public String description() {
    return original.description();
  }

  @Override
  public List<Setting<?>> settings() {
    return original.settings();
  }

  @Override
  public int defaultReplicates() {
    return original.defaultReplicates();
  }

  @Override
  public int largestBlock() {
    return original.largestBlock();
  }

  @Override
  public Map<String, List<String>> grid() {
    return original.grid();
  }

  @Override
  public Experiment<?> prepare(Settings settings, Inputs inputs) {
    return new Reseeded<>(original.prepare(settings, inputs), fault);
  }

  private record Reseeded<D>(Experiment<D> original, UnaryOperator<Estimates> fault)
      implements Experiment<D> {
    @Override
    public Layout layout() {
      return original.layout();
    }

    @Override
    public List<Measure> measures() {
      return original.measures();
    }

    @Override
    public Focus focus() {
      return original.focus();
    }

    @Override
    public String baseline() {
      return original.baseline();
    }

    @Override
    public List<Contender<D>> contenders() {
      List<Contender<D>> contenders = new ArrayList<>();
      for (Contender<D> own : original.contenders()) {
        contenders.add(
            ChangedDraws.MCMC.contains(own.name())
                ? new Contender<>(own.name(), own.needs(), own.factory().andThen(this::reseeded))
                : own);
      }
      return contenders;
    }

    private Estimator<D> reseeded(Estimator<D> estimator) {
      return (data, random) ->
          fault.apply(
              estimator.estimate(data, RandomSource.L64_X128_MIX.create(random.nextLong())));
    }

    @Override
    public Replicate<D> simulate(Streams streams) {
      return original.simulate(streams);
    }

    @Override
    public Presentation present(List<ScenarioResults> results) {
      return Presentation.empty();
    }
  }
}
