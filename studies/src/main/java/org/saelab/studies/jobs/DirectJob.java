package org.saelab.studies.jobs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.direct.DomainEstimator;
import org.saelab.estimators.variance.VarianceProjection;
import org.saelab.population.Indices;
import org.saelab.population.InputException;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;
import org.saelab.results.table.Sheet;

/**
 * Writes a survey file's direct estimates by domain, in the layout that the estimate command reads.
 */
public final class DirectJob {
  private final DirectRequest request;
  private final Table table;
  private final double[] weights;
  private final double[][] y;
  private final double @Nullable [] x;
  private final SurveyVariances variances;

  private DirectJob(DirectRequest request, TableReader reader) {
    this.request = request;
    DirectRequest.Target target = request.target();
    if ((target.statistic() == DirectRequest.Statistic.RATIO) != (target.denominator() != null)) {
      throw new InputException("--statistic ratio and --denominator go together.");
    }
    if (Set.copyOf(target.variables()).size() < target.variables().size()
        || target.variables().size() > 50) {
      throw new InputException("--y takes up to 50 columns, each of them once.");
    }
    table =
        reader.read(
            request.file(),
            Stream.concat(target.variables().stream(), Stream.of(request.design().weight()))
                .toList());
    if (table.rowCount() == 0) {
      throw new InputException(request.file() + ": there is a header, but no row.");
    }
    weights = table.amounts(table.column(request.design().weight()));
    y = target.variables().stream().map(this::complete).toArray(double[][]::new);
    x =
        target.denominator() != null
            ? complete(target.denominator())
            : target.statistic() == DirectRequest.Statistic.MEAN
                ? DoubleStream.generate(() -> 1).limit(weights.length).toArray()
                : null;
    variances = new SurveyVariances(table, request, weights);
  }

  /** Runs the job, and returns its table and a sentence on it. */
  public static JobResult run(DirectRequest request, TableReader reader) {
    DirectJob job = new DirectJob(request, reader);
    Indices.Coding domains = job.coding(request.domain());
    DomainEstimates estimates = job.estimate(domains);
    estimates = request.smoothBy().isEmpty() ? estimates : job.smooth(estimates, domains);
    Sheet sheet = job.sheet(estimates, domains);
    long doubtful =
        IntStream.range(0, sheet.rows()).filter(d -> !sheet.cell(d, "note").isEmpty()).count();
    long emptied = Arrays.stream(estimates.emptyReplicates()).filter(count -> count > 0).count();
    if (doubtful > 0) {
      reader.warn(
          "the variance is not estimable in " + doubtful + " domains; the column note says why.");
    }
    if (emptied > 0) {
      reader.warn(
          emptied
              + " domains are empty in some replicates, which are left out of their variances and"
              + " counted in empty_replicates.");
    }
    return JobResult.write(
        "direct",
        request,
        request.out(),
        reader,
        Map.of("estimates", sheet),
        "Estimated %s domains from %s units, with variances by %s."
            .formatted(domains.count(), job.weights.length, job.variances.description()));
  }

  private double[] complete(String header) {
    return table.complete(table.column(header));
  }

  /** Numbers the domains in the order of their names. */
  private Indices.Coding coding(List<String> headers) {
    int[] columns = headers.stream().mapToInt(table::column).toArray();
    Indices.Coding seen =
        Indices.code(
            table.rowCount(),
            row -> Arrays.stream(columns).mapToObj(column -> table.code(row, column)).toList());
    List<String> names = Arrays.stream(seen.firsts()).mapToObj(row -> name(columns, row)).toList();
    int[] order =
        IntStream.range(0, seen.count())
            .boxed()
            .sorted(Comparator.comparing(names::get))
            .mapToInt(d -> d)
            .toArray();
    int[] ranks = new int[order.length];
    IntStream.range(0, order.length).forEach(rank -> ranks[order[rank]] = rank);
    return new Indices.Coding(
        Arrays.stream(seen.codes()).map(d -> ranks[d]).toArray(),
        Arrays.stream(order).map(d -> seen.firsts()[d]).toArray());
  }

  private String name(int[] columns, int row) {
    return columns.length == 0
        ? "all"
        : Arrays.stream(columns)
            .mapToObj(column -> table.text(row, column))
            .collect(Collectors.joining("|"));
  }

  private DomainEstimates estimate(Indices.Coding domains) {
    return variances.estimate(new DomainEstimator(weights, y, x, domains.codes(), domains.count()));
  }

  private DomainEstimates smooth(DomainEstimates fine, Indices.Coding domains) {
    Indices.Coding high = coding(request.smoothBy());
    int[] parents = Arrays.stream(domains.firsts()).map(row -> high.codes()[row]).toArray();
    for (int row = 0; row < weights.length; row++) {
      if (high.codes()[row] != parents[domains.codes()[row]]) {
        throw table.error(
            row,
            table.column(request.smoothBy().get(0)),
            "the row's domain lies in two of the high-level domains of --smooth-by");
      }
      for (int a = 0; request.smoothsLogs() && a < y.length; a++) {
        if (fine.values()[domains.codes()[row]][a] <= 0) {
          throw table.error(
              row,
              table.column(request.target().variables().get(a)),
              "the estimate of the row's domain is not positive, so it has no log; use"
                  + " --smooth-plain");
        }
      }
    }
    double[][] smoothed =
        VarianceProjection.smooth(
            estimate(high), fine.effectiveSizes(), parents, request.smoothsLogs());
    return fine.withCovariances(request.smoothsLogs() ? fine.timesProducts(smoothed, 1) : smoothed);
  }

  private Sheet sheet(DomainEstimates estimates, Indices.Coding domains) {
    List<String> names = request.target().variables();
    int m = names.size();
    int[] columns = request.domain().stream().mapToInt(table::column).toArray();
    IntPredicate alone = d -> estimates.sizes()[d] < 2 && request.smoothBy().isEmpty();
    IntFunction<String> suffix = a -> m == 1 ? "" : "_" + names.get(a);
    Sheet sheet =
        new Sheet(domains.count()).text("domain", d -> name(columns, domains.firsts()[d]));
    IntStream.range(0, m)
        .forEach(a -> sheet.number("estimate" + suffix.apply(a), d -> estimates.values()[d][a]));
    IntStream.range(0, m)
        .forEach(
            a -> sheet.number("variance" + suffix.apply(a), d -> estimates.usableVariance(d, a)));
    IntStream.range(0, m * m)
        .filter(at -> at / m < at % m)
        .forEach(
            at ->
                sheet.number(
                    "covariance" + suffix.apply(at / m) + suffix.apply(at % m),
                    d ->
                        Double.isNaN(
                                estimates.usableVariance(d, at / m)
                                    + estimates.usableVariance(d, at % m))
                            ? Double.NaN
                            : estimates.covariances()[d][at]));
    sheet.number("n", estimates.sizes()).number("n_eff", estimates.effectiveSizes());
    IntStream.range(0, m)
        .forEach(
            a -> {
              IntToDoubleFunction se = d -> Math.sqrt(estimates.usableVariance(d, a));
              sheet
                  .number("se" + suffix.apply(a), se)
                  .number(
                      "cv" + suffix.apply(a),
                      d ->
                          estimates.values()[d][a] == 0
                              ? Double.NaN
                              : se.applyAsDouble(d) / Math.abs(estimates.values()[d][a]));
            });
    sheet
        .number("empty_replicates", estimates.emptyReplicates())
        .text(
            "note",
            d ->
                Double.isNaN(estimates.values()[d][0])
                    ? "not estimable: the denominator is zero"
                    : alone.test(d)
                        ? "not estimable: one sampled unit"
                        : IntStream.range(0, m)
                                .anyMatch(a -> Double.isNaN(estimates.usableVariance(d, a)))
                            ? "not estimable: the variance vanishes"
                            : "");
    Stream.concat(request.domain().stream(), request.smoothBy().stream())
        .filter(header -> sheet.columns().keySet().stream().noneMatch(header::equalsIgnoreCase))
        .forEach(
            header -> {
              int column = table.column(header);
              sheet.text(header, d -> table.text(domains.firsts()[d], column));
            });
    return sheet;
  }
}
