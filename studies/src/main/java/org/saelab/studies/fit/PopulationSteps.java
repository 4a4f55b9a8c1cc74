package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.saelab.population.InputException;
import org.saelab.population.table.TableReader;
import org.saelab.population.table.TableSteps;

/**
 * Chooses the steps of a sample that apply to its population too: each join, derived column and
 * condition whose columns the population has. So covariates and subpopulations mean the same in
 * both.
 */
final class PopulationSteps {
  private PopulationSteps() {}

  static TableSteps of(
      FitRequest request, Path population, List<String> expected, Consumer<String> warnings) {
    TableSteps all = request.steps;
    Predicate<Set<Object>> applies =
        chosen -> {
          try {
            TableReader.of(request.readOptions, warning -> {})
                .with(only(all, chosen))
                .streamMain(population, expected);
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
        warnings.accept(
            "--where '%s' applies to the sample alone, as %s lacks its columns. The estimates are for that whole population."
                .formatted(condition, population));
      }
    }
    return only(all, chosen);
  }

  private static TableSteps only(TableSteps all, Set<Object> chosen) {
    return new TableSteps(
        "",
        all.joins().stream().filter(chosen::contains).toList(),
        all.derived().stream().filter(chosen::contains).toList(),
        all.conditions().stream().filter(chosen::contains).toList(),
        all.dropsMissing());
  }
}
