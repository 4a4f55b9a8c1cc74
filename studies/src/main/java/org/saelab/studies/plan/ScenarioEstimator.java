package org.saelab.studies.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saelab.studies.definition.EstimatorFactory;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.SmallAreaMethod;

/**
 * An estimator in one scenario, with its settings worked out and its needs met.
 *
 * @param departures the settings in which it departs from what the study would give it
 * @param offer the form in which it gets each sample; null for one of the simulator's own
 */
public record ScenarioEstimator(
    RunEstimator estimator,
    Settings settings,
    Parameters parameters,
    Map<String, String> departures,
    @Nullable Offer offer) {

  public String name() {
    return estimator.name();
  }

  String savedName() {
    return estimator.savedName(departures);
  }

  /** Says why its figures do not answer to the published ones of its name, if so. */
  public Optional<String> obstacle() {
    if (estimator.shadows()) {
      return Optional.of(name() + " is a user's estimator in this run, and not the paper's");
    }
    List<String> changed = new ArrayList<>();
    departures.forEach((key, value) -> changed.add(name() + "." + key + "=" + value));
    return changed.isEmpty()
        ? Optional.empty()
        : Optional.of("the paper did not use " + String.join(", ", changed));
  }

  /** Returns it as a function of the simulator's samples; empty if the simulator has none such. */
  <D> Optional<EstimatorFactory<D>> factory(Simulator<D> simulator) {
    SmallAreaMethod method = estimator.method();
    Offer form = offer;
    if (method == null || form == null) {
      return simulator.ownEstimators().stream()
          .filter(own -> own.name().equals(name()))
          .findFirst();
    }
    SmallAreaMethod ready = Methods.ready(method);
    return Optional.of(
        EstimatorFactory.of(
            name(),
            (data, random) ->
                simulator.assign(data, form).solve(ready, settings, parameters, random)));
  }
}
