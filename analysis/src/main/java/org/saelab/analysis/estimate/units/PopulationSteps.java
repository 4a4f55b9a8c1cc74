package org.saelab.analysis.estimate.units;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.covariates.LabelCodes;
import org.saelab.analysis.estimate.input.CrossedDomains;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;
import org.saelab.tables.TableStream;

/**
 * Chooses the steps of a sample that apply to its population too: each join, derived column and
 * condition whose columns the population has. So covariates and subpopulations mean the same in
 * both.
 */
final class PopulationSteps {
  private PopulationSteps() {}

  static PopulationFile applyTo(PopulationFile population) {
    FitInput input = population.input();
    TableSteps all = CrossedDomains.ofPopulation(input.request(), input.reader().steps());
    Predicate<Set<Object>> applies =
        chosen -> {
          try {
            population.quiet().with(only(all, chosen)).stream();
            return true;
          } catch (InputException e) {
            return false;
          }
        };
    Set<Object> chosen = new HashSet<>();
    // A join's key may be derived, and a derived column may need a join.
    for (List<?> steps :
        List.<List<?>>of(all.derived(), all.joins(), all.derived(), all.conditions())) {
      for (Object step : steps) {
        if (chosen.add(step) && !applies.test(chosen)) {
          chosen.remove(step);
        }
      }
    }
    for (String condition : all.conditions()) {
      if (!chosen.contains(condition)) {
        input.warn(
            "--where '%s' applies to the sample alone, as %s lacks its columns. The estimates are for that whole population."
                .formatted(condition, population.path()));
      }
    }
    TableSteps steps = only(all, chosen);
    requireSameCodes(input, population, steps);
    return population.with(steps);
  }

  /** Refuses a condition that splits a domain's units, as a file of means cannot follow it. */
  static void requireWholeDomains(FitInput input, TableSteps ofPopulation) {
    TableSteps all = input.reader().steps();
    String domain = input.data().header("domain");
    for (String condition : ofPopulation.conditions()) {
      TableSteps marked =
          new TableSteps(all.sheet(), all.joins(), all.derived(), List.of(), all.dropsMissing())
              .derive("`is chosen`=" + condition);
      Table sample =
          input.quietReader().with(marked).readMain(input.request().file(), List.of(domain));
      double[] chosen = sample.numbers(sample.column("is chosen"));
      Map<String, Double> seen = new HashMap<>();
      for (int row = 0; row < chosen.length; row++) {
        String name = sample.text(row, sample.column(domain));
        if (!Double.isNaN(chosen[row])
            && seen.merge(name, chosen[row], (first, later) -> first) != chosen[row]) {
          throw new InputException(
              "--where '%s' keeps only some units of the domain '%s', and %s has the means of whole domains. Give the means of that subpopulation, or a row for each unit."
                  .formatted(condition, name, input.request().units().population()));
        }
      }
    }
  }

  private static TableSteps only(TableSteps all, Set<Object> chosen) {
    return new TableSteps(
        "",
        all.joins().stream().filter(chosen::contains).toList(),
        all.derived().stream().filter(chosen::contains).toList(),
        all.conditions().stream().filter(chosen::contains).toList(),
        all.dropsMissing());
  }

  /**
   * Refuses steps that use the codes of a labelled column, if a label has other codes in the two
   * files. One expression would then pick different units in each.
   */
  private static void requireSameCodes(
      FitInput input, PopulationFile population, TableSteps steps) {
    Set<String> names = steps.numberColumns();
    if (names.isEmpty()) {
      return;
    }
    TableReader reader = input.reader();
    Table sample =
        reader
            .with(TableSteps.NONE.sheet(reader.steps().sheet()))
            .readMain(input.request().file(), names);
    TableStream census = population.with(TableSteps.NONE).stream();
    for (String name : names) {
      int own = sample.find(name);
      int column = census.shape().find(name);
      if (own < 0
          || column < 0
          || IntStream.range(0, sample.rowCount())
              .allMatch(row -> sample.label(row, own).isEmpty())) {
        continue;
      }
      LabelCodes codes = new LabelCodes(sample, own, sample.numbers(own));
      census.read(
          IntStream.of(column),
          input.threads(),
          batch -> batch,
          batch -> codes.readLabelled(batch, column));
      if (!codes.recoded().isEmpty()) {
        String label = codes.recoded().get(0);

        throw new InputException(
            "--derive or --where uses the codes of '%s', and its label '%s' has another code in %s than in %s. Compare it with a label, as in %s=='%s', or code it alike in both files."
                .formatted(name, label, population.path(), sample.name(), name, label));
      }
    }
  }
}
