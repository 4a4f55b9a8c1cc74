package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.saelab.core.display.DisplayTable;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.grouped.GroupedModel;
import org.saelab.methods.Groups;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Covariances;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;

/** Refits each multilevel model to the run's first sample, without one state at a time. */
record HeldOutStates(BayesSimulator simulator, Streams first) {
  Optional<DisplayTable> table(ScenarioResults results) {
    List<String> names = new ArrayList<>();
    for (String name : List.of("mfh", "mfhcor")) {
      Settings settings = results.methodSettings().get(name);
      if (settings != null && results.estimators().contains(name) && isPlain(settings)) {
        names.add(name);
      }
    }
    if (names.isEmpty()) {
      return Optional.empty();
    }
    List<Problem> problems = simulator.simulate(first).data().problems();
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (int v = 0; v < problems.size(); v++) {
      List<GroupedModel> models = new ArrayList<>();
      for (String name : names) {
        models.add(
            model(
                problems.get(v), name, Objects.requireNonNull(results.methodSettings().get(name))));
      }
      List<String> states = List.copyOf(Groups.rowsOf(problems.get(v)).keySet());
      for (int state = 0; states.size() > 1 && state < states.size(); state++) {
        List<DisplayTable.Entry> entries = new ArrayList<>();
        for (GroupedModel model : models) {
          entries.add(model.heldOutPValue(state, first.shared("held out " + state)).entry());
        }
        rows.add(
            new DisplayTable.Row(
                List.of(BayesScorecard.VARIABLES.get(v), states.get(state)), entries));
      }
    }
    return Optional.of(
        results.table(
            "leave-one-state-out",
            "Predictive p-value of each state, from a fit to the others in the first sample",
            List.of("Variable", "State"),
            DisplayTable.Column.plain(names, 3),
            rows,
            List.of(
                "A small value marks a state that lies further from the common regression than the"
                    + " others lead one to expect.")));
  }

  /** The p-value is that of the unrestricted model with normal errors. */
  private static boolean isPlain(Settings settings) {
    return settings.isDefault("restrict")
        && settings.isDefault(GaussianSettings.MODEL_DEGREES.key())
        && settings.isDefault(GaussianSettings.SAMPLING_DEGREES.key());
  }

  private static GroupedModel model(Problem problem, String name, Settings settings) {
    AreaData data = problem.get(Need.REGRESSION).data(Regression.NoVariance.TAKE_AS_EXACT);
    Covariances covariances = name.equals("mfhcor") ? problem.get(Need.COVARIANCES) : null;
    boolean scaledPriors = false;
    return new GroupedModel(
        data,
        Groups.of(problem, data, covariances),
        GaussianSettings.grouped(settings, name, scaledPriors, problem.isLogged()),
        null,
        List.copyOf(problem.checkedSets().values()));
  }
}
