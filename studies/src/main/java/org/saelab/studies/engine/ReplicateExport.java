package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.measure.Layout;
import org.saelab.results.table.Sheet;

/**
 * Writes one replicate's truth, sample, areas and estimates, so that an estimator can be debugged
 * on them.
 */
final class ReplicateExport {
  private ReplicateExport() {}

  static <D> void write(ScenarioRun<D> run, Streams streams, Path folder) {
    Experiment<D> experiment = run.experiment();
    Replicate<D> replicate = experiment.simulate(streams);
    List<Question> questions = experiment.questions(replicate.data());
    for (int q = 0; q < questions.size(); q++) {
      String suffix = questions.size() == 1 ? ".csv" : "-" + (q + 1) + ".csv";
      AtomicFiles.csv(folder.resolve("areas" + suffix), questions.get(q).areas()::writeTo);
      questions
          .get(q)
          .sample()
          .get()
          .ifPresent(sample -> AtomicFiles.csv(folder.resolve("sample" + suffix), sample::writeTo));
    }
    int[] cells = replicate.cellOfRow();
    IntFunction<Layout.Cell> cell =
        row -> experiment.layout().cells().get(cells == null ? row : cells[row]);
    Sheet sheet =
        new Sheet(replicate.truth().length)
            .text("variable", row -> cell.apply(row).variable())
            .text("domain", row -> cell.apply(row).domain())
            .number("truth", replicate.truth());
    AtomicFiles.csv(folder.resolve("population.csv"), sheet::writeTo);
    run.chosenEstimators()
        .forEach(
            (name, estimator) -> {
              try {
                sheet.number(
                    name,
                    estimator
                        .estimate(replicate.data(), streams.own("estimator " + name))
                        .values());
              } catch (java.util.concurrent.CancellationException e) {
                throw e;
              } catch (RuntimeException e) {
                sheet.text(name, row -> row == 0 ? "failed: " + e.getMessage() : "");
              }
            });
    AtomicFiles.csv(folder.resolve("estimates.csv"), sheet::writeTo);
  }
}
