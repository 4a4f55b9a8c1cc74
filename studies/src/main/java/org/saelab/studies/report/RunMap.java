package org.saelab.studies.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.saelab.population.InputException;
import org.saelab.reports.map.AreaMap;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioRun;
import org.saelab.studies.request.StudyRequest;
import org.saelab.tables.TableReader;

/** Reads the map of a run's domains. It changes no figure, so it is none of the run's inputs. */
public final class RunMap {
  private RunMap() {}

  public static Optional<AreaMap> read(RunPlan plan, Consumer<String> warnings) {
    StudyRequest request = plan.request();
    Optional<Path> file = Optional.ofNullable(request.map());
    if (file.isEmpty()) {
      if (!request.mapKey().isEmpty()) {
        throw new InputException("--map-key needs a map: give --map FILE.");
      }
      return Optional.empty();
    }
    ScenarioRun<?> first = plan.scenarios().get(0);
    if (first.scoring().measures().stream().noneMatch(measure -> measure.name().equals("rmse"))) {
      throw new InputException("a map shows the measure rmse, which this run does not report.");
    }
    Scorecard scorecard = first.trial().scorecard();
    List<String> domains =
        IntStream.range(0, scorecard.layout().cells().size())
            .mapToObj(scorecard::domainOf)
            .toList();
    TableReader reader = TableReader.of(request.files().readOptions(), warnings);
    return Optional.of(AreaMap.read(file.get(), request.mapKey(), domains, reader));
  }
}
