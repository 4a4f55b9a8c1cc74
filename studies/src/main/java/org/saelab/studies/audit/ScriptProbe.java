package org.saelab.studies.audit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.core.request.Listener;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

/**
 * Finds what a script needs, as it cannot say so: every script has the argument sample, whether it
 * uses it or not. It is called on one sample of units, and then again with only what a situation at
 * area level would give it.
 *
 * @param scratch a folder for the study that draws that sample
 */
record ScriptProbe(Path scratch) {
  private static final List<String> AREA_LEVEL_COLUMNS = List.of("estimate", "variance", "x");

  /** Returns an estimator with the needs that its code shows. */
  AuditEstimator examine(AuditEstimator declared, SmallAreaMethod script) {
    if (!declared.needs().equals(Set.of(Need.AREAS))) {
      return declared;
    }
    AtomicReference<AuditEstimator> found = new AtomicReference<>(declared);
    RunRequest study =
        RunRequest.fromFile(
                Situations.write(
                    Situations.VILLAGES, Situations.yaml(Situations.VILLAGES), scratch))
            .setExactly("targets", "mean")
            .estimators(List.of("direct"))
            .replicates(1)
            .threads(1)
            .report(false)
            .out(scratch.resolve("probe-" + declared.name()));
    declared.settings().forEach((key, value) -> study.estimatorSetting("probe", key, value));
    study.addMethod(
        Methods.of(
            "probe",
            declared.needs(),
            (problem, context) -> {
              found.set(examine(declared, script, problem, context.parameters()));
              return Estimates.of(new double[problem.rows()]);
            }));
    Studies.run(study, Listener.SILENT);
    return Objects.requireNonNull(found.get());
  }

  /** A script that fails on the whole sample is run everywhere, so that the card shows why. */
  private static AuditEstimator examine(
      AuditEstimator declared, SmallAreaMethod script, Problem whole, Parameters parameters) {
    Optional<double[]> withUnits = answer(script, whole, parameters);
    if (withUnits.isEmpty()) {
      return declared;
    }
    Sheet areas = whole.get(Need.AREAS);
    Optional<double[]> without = answer(script, ofAreas(whole, areas), parameters);
    // Only a script that repeats its own answer can be judged by a change in it.
    boolean usesUnits =
        without.isEmpty()
            || (!isSame(withUnits, without)
                && isSame(withUnits, answer(script, whole, parameters)));
    Sheet bare = new Sheet(areas.rows()).text("domain", whole::domain);
    AREA_LEVEL_COLUMNS.forEach(column -> bare.number(column, areas.values(column)));
    return new AuditEstimator(
        declared.name(),
        declared.source(),
        declared.settings(),
        usesUnits ? Set.of(Need.AREAS, Need.UNITS) : declared.needs(),
        !usesUnits && answer(script, ofAreas(whole, bare), parameters).isEmpty());
  }

  private static Problem ofAreas(Problem whole, Sheet areas) {
    return Problem.builder(whole.rows(), whole::domain)
        .target(whole.target())
        .offer(Need.AREAS, () -> areas)
        .build();
  }

  /** Returns the estimates followed by their other columns; nothing if there is no estimate. */
  private static Optional<double[]> answer(
      SmallAreaMethod script, Problem problem, Parameters parameters) {
    try {
      // Each call gets the same random numbers.
      UniformRandomProvider random = new Streams(1, "", 1).shared("probe");
      Estimates estimates =
          Assignment.of(problem).solve(script, Settings.of(List.of()), parameters, random);
      DoubleStream.Builder all = DoubleStream.builder();
      Arrays.stream(estimates.values()).forEach(all);
      estimates.columns().values().forEach(column -> Arrays.stream(column).forEach(all));
      return Arrays.stream(estimates.values()).anyMatch(Double::isFinite)
          ? Optional.of(all.build().toArray())
          : Optional.empty();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }

  private static boolean isSame(Optional<double[]> first, Optional<double[]> second) {
    return Arrays.equals(first.orElse(null), second.orElse(null));
  }
}
