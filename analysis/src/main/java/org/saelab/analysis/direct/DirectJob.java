package org.saelab.analysis.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.saelab.analysis.JobResult;
import org.saelab.analysis.direct.DirectRequest.Statistic;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.results.folder.Migration;
import org.saelab.results.table.Sheet;
import org.saelab.tables.TableReader;

/**
 * Writes a survey file's direct estimates by domain, in the layout that the estimate command reads.
 */
public final class DirectJob {
  private static final int MOST_VARIABLES = 50;

  private DirectJob() {}

  /** Runs the job, and returns its table and a sentence on it. */
  public static JobResult run(DirectRequest request, TableReader reader) {
    return run(request, DirectOptions.DEFAULT, reader);
  }

  /** Runs the job with further options. The reader's steps apply to the survey file. */
  public static JobResult run(DirectRequest request, DirectOptions options, TableReader reader) {
    if (options.namesTextbook() || !Migration.keepsTextbook(request.out())) {
      return estimate(request, options, reader);
    }
    JobResult result = estimate(request, options.set(Textbook.KEY, "yes"), reader);
    reader.warn(Migration.notice(request.out()));
    return result;
  }

  private static JobResult estimate(
      DirectRequest request, DirectOptions options, TableReader reader) {
    check(request.target(), options);
    checkIndicator(request.target(), options);
    SurveyFile file = new SurveyFile(request, options, reader);
    CalibrationRequest wanted = options.calibration();
    CalibratedSample calibrated =
        wanted == null ? null : new CalibratedSample(wanted, request, file, reader);
    DirectStatistics statistics =
        calibrated == null
            ? new DirectStatistics(request, options, file, file, file.variances(), reader::warn)
            : new DirectStatistics(
                request, options, file, calibrated.units(), calibrated.variances(), reader::warn);
    DirectTable table = statistics.estimate();
    Map<String, Double> timings =
        calibrated == null ? Map.of() : Map.of("fit_seconds", calibrated.secondsSinceReading());
    Sheet sheet = table.sheet(request, file.domains(), Migration.keepsTextbook(request.out()));
    warnOfGaps(table, sheet, reader);
    String opening =
        "Estimated %s domains from %s units, with variances by "
            .formatted(file.domains().parents().length, file.rows());
    String sentence = opening + file.varianceDescription() + ".";
    DirectRequest.Replication asked = request.replication();
    boolean hasOnlyScales =
        !asked.scales().isEmpty() && asked.variance() == null && asked.fay() == null;
    List<String> summary =
        new ArrayList<>(
            List.of(
                hasOnlyScales
                    ? opening + "the file's " + file.replicateCount() + " replicates."
                    : sentence));
    summary.addAll(file.remarks());
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    if (calibrated != null) {
      summary.add(calibrated.sentence());
      sheets.putAll(calibrated.sheets());
    }
    sheets.put("estimates", sheet);
    return JobResult.write(
        new JobResult.Job("direct", StoredRequest.of(request), options.flags(), timings),
        request.out(),
        reader,
        sheets,
        sentence,
        String.join(" ", summary));
  }

  private static void check(DirectRequest.Target target, DirectOptions options) {
    if ((target.statistic() == Statistic.RATIO) != (target.denominator() != null)) {
      throw new InputException("--statistic ratio and --denominator go together.");
    }
    if (Set.copyOf(target.variables()).size() < target.variables().size()
        || target.variables().size() > MOST_VARIABLES) {
      throw new InputException(
          "--y takes up to " + MOST_VARIABLES + " columns, each of them once.");
    }
    if (target.statistic() == Statistic.QUANTILE
        ? target.variables().size() > 1
        : !options.probabilities().isEmpty()) {
      throw new InputException(
          "--quantiles goes with --statistic quantile, which takes one column in --y.");
    }
  }

  private static void checkIndicator(DirectRequest.Target target, DirectOptions options) {
    if (target.statistic().hasLine() != options.line().isPresent()) {
      throw new InputException(
          "--statistic headcount or poverty_gap and --set line=Z go together.");
    }
    if (target.statistic() == Statistic.GINI && target.variables().size() > 1) {
      throw new InputException("--statistic gini takes one column in --y.");
    }
  }

  private static void warnOfGaps(DirectTable table, Sheet sheet, TableReader reader) {
    String rows = table.isByIndicator() ? " rows" : " domains";
    long doubtful =
        IntStream.range(0, sheet.rows()).filter(row -> !sheet.cell(row, "note").isEmpty()).count();
    if (doubtful > 0) {
      reader.warn(
          "the variance is not estimable in " + doubtful + rows + "; the column note says why.");
    }
    long emptied =
        Arrays.stream(sheet.values("empty_replicates")).filter(count -> count > 0).count();
    if (emptied > 0) {
      reader.warn(
          emptied
              + rows
              + " are empty in some replicates, which are left out of their variances and counted"
              + " in empty_replicates.");
    }
  }
}
