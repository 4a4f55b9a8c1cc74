package org.saelab.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Diagnostics;
import org.saelab.methods.area.DirectMethod;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

class OnOriginalScaleTest {
  private record OneChain(ChainPlan chainPlan) implements FitContext {
    @Override
    public Settings settings() {
      return Settings.of(List.of());
    }

    @Override
    public boolean scalesPriors() {
      return true;
    }

    @Override
    public boolean wantsDetails() {
      return true;
    }

    @Override
    public UniformRandomProvider random(String purpose) {
      return RandomSource.SPLIT_MIX_64.create(1L);
    }
  }

  /** The draws of the log are uniform on (0, 2), so no normal formula gives their exp's mean. */
  @Test
  void drawsOfALogAreExponentiatedOneByOne() {
    FitContext context = new OneChain(ChainPlan.STUDY);
    double[] logs = context.random("").doubles(1000, 0, 2).toArray();
    Fit.Draws draws =
        new Fit.Draws(List.of(new Diagnostics(1, logs.length, false).of(logs)), row -> logs);
    SmallAreaMethod method =
        new ForwardingMethod(new DirectMethod()) {
          @Override
          public Fit fit(Problem problem, FitContext unused) {
            return Fit.builder(draws, null).build();
          }
        };
    Fit fit = Methods.ready(method).fit(Problem.builder(1, row -> "d").logged().build(), context);
    double[] expected = Arrays.stream(logs).map(Math::exp).toArray();
    assertThat(fit.draws().orElseThrow().ofRow().apply(0)).isEqualTo(expected);
    assertThat(fit.estimates().values()[0])
        .isCloseTo(Arrays.stream(expected).average().orElseThrow(), within(1e-5));
  }
}
