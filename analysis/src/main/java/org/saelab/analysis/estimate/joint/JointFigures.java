package org.saelab.analysis.estimate.joint;

import java.util.Optional;
import org.saelab.analysis.estimate.input.FileOffer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.core.Indices;
import org.saelab.population.InputException;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/**
 * What a request wants beyond the domains' estimates: a benchmark, regions, changes and ranks. All
 * get their errors from the fit's joint draws. Their inputs are checked before anything is fitted.
 */
public final class JointFigures {
  private final FitInput input;
  private final LineSets lines;
  private final Optional<Benchmarking> benchmarking;
  private final Optional<Aggregates> aggregates;
  private final Problem problem;

  public JointFigures(FitInput input, FileOffer file, boolean isOfUnits) {
    this.input = input;
    EstimateRequest request = input.request();
    lines = new LineSets(input, file);
    benchmarking =
        Optional.ofNullable(request.joint().benchmark())
            .map(path -> new Benchmarking(input, path, lines));
    aggregates =
        request.joint().aggregate().isEmpty()
            ? Optional.empty()
            : Optional.of(new Aggregates(input, lines, isOfUnits));
    problem =
        aggregates.isPresent() && isOfUnits
            ? file.problem().toBuilder().offer(Need.AGGREGATES, aggregates.get()::sets).build()
            : file.problem();
  }

  /** Returns the file's problem, with the regions where a method of units may estimate them. */
  public Problem problem() {
    return problem;
  }

  public Fit apply(Fit fitted) {
    JointFit joint =
        new JointFit(
            benchmarking.map(targets -> targets.apply(new JointFit(fitted, input))).orElse(fitted),
            input);
    Fit.Builder fit = joint.fit.toBuilder();
    aggregates.ifPresent(own -> fit.sheet("aggregates", own.table(joint)).note(own.sentence()));
    periods()
        .map(periods -> new Changes(lines, periods, aggregates, joint))
        .filter(changes -> !changes.isEmpty())
        .ifPresent(changes -> fit.sheet("changes", changes.table()).note(changes.sentence()));
    if (input.request().joint().ranks()) {
      new Ranking(lines, joint, input.threads()).addTo(fit);
    }
    if (joint.lacksDraws()) {
      fit.note(
          input.method()
              + " gives no draws of its errors, so no region, change or rank has an error.");
    }
    return fit.build();
  }

  /** Returns each line's period, if there are several. A method may not have needed their order. */
  private Optional<int[]> periods() {
    if (Indices.code(lines.keys.rows(), line -> lines.keys.cell(line, "period")).count() < 2) {
      return Optional.empty();
    }
    try {
      return problem.find(Need.PERIODS);
    } catch (InputException e) {
      input.warn(
          "there is no changes.csv, as the periods cannot be put in order: " + e.getMessage());
      return Optional.empty();
    }
  }
}
