package org.saelab.estimators.area.bayes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Tuning;

/**
 * A model whose chains make their outlier moves from the first draw on, at some level of effort.
 */
record TryingHarder(FayHerriotModel model, int effort) implements Model {
  /** The sweeps after warm-up from which the chain learns its proposals. */
  private static final int LEARNING = 800;

  @Override
  public int targets() {
    return model.targets();
  }

  @Override
  public List<String> parameters() {
    return model.parameters();
  }

  @Override
  public boolean spansMagnitudes(String parameter) {
    return model.spansMagnitudes(parameter);
  }

  @Override
  public int warmup() {
    return model.warmup();
  }

  @Override
  public Chain start(Tuning tuning) {
    Chain chain = model.start(tuning);
    return new Chain() {
      private boolean hasLearnt;

      @Override
      public void sweep() {
        if (!hasLearnt && tuning.rate() == 0) {
          hasLearnt = true;
          IntStream.range(0, LEARNING).forEach(sweep -> chain.sweep());
          IntStream.range(0, effort).forEach(level -> assertThat(chain.tryHarder()).isTrue());
        }
        chain.sweep();
      }

      @Override
      public void record(double[] draw) {
        chain.record(draw);
      }
    };
  }
}
