package org.saelab.methods.scripts;

import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Indicator;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.PopulationSource;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SampleDesign;

/** Adapts a script to the Java interface of its role: estimator, generator, design or target. */
final class ScriptAdapters {
  private ScriptAdapters() {}

  static Estimates estimate(
      Script script, Problem problem, Parameters parameters, UniformRandomProvider random) {
    Sheet areas = problem.get(Need.AREAS);
    ScriptArguments arguments =
        ScriptArguments.of(parameters, random)
            .table("areas", () -> Optional.of(areas))
            .table("sample", () -> problem.find(Need.UNITS))
            .table("population", () -> problem.find(Need.POPULATION))
            .text("target", problem.target());
    return ScriptAnswer.of(script.call(arguments), areas);
  }

  static PopulationSource generator(Script script) {
    return (parameters, random) ->
        Column.table(script.call(ScriptArguments.of(parameters, random)));
  }

  static SampleDesign design(Script script) {
    return (frame, parameters, random) ->
        Column.table(
            script.call(
                ScriptArguments.of(parameters, random).table("frame", () -> Optional.of(frame))));
  }

  static Indicator target(Script script, Parameters parameters) {
    return new Indicator() {
      @Override
      public double of(double[] y, double[] weights) {
        return ofEach(List.of(y), List.of(weights))[0];
      }

      @Override
      public Indicator with(Parameters others) {
        return target(script, others);
      }

      /** Sends all the sets in one call, end to end. */
      @Override
      public double[] ofEach(List<double[]> values, List<double[]> weights) {
        Map<String, Column> sets = new LinkedHashMap<>();
        sets.put(
            "length", new Column.Numbers(values.stream().mapToDouble(set -> set.length).toArray()));
        sets.put("y", joined(values));
        sets.put("weight", joined(weights));
        return Column.table(script.call(new ScriptArguments(parameters, 1).list("sets", sets)))
            .values("value");
      }
    };
  }

  private static Column joined(List<double[]> sets) {
    DoubleBuffer all = DoubleBuffer.allocate(sets.stream().mapToInt(set -> set.length).sum());
    sets.forEach(all::put);
    return new Column.Numbers(all.array());
  }
}
