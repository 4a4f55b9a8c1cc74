package org.saelab.studies.papers.jolts;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.count.CountModel;
import org.saelab.methods.Answers;
import org.saelab.methods.Regressions;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.spi.Counts;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/**
 * What the estimators of both JOLTS studies see: in each month, the domains, then the regions, then
 * the nation.
 *
 * @param names the name of each of a month's areas
 * @param x each area's covariate; NaN above the domains
 * @param units the sampled units
 */
record OpeningsSample(
    List<CountData.Area> areas, List<String> names, double[] x, Supplier<Sheet> units)
    implements Counts {

  /** What the Gaussian models get. A total's errors grow with its domain, and a rate's do not. */
  static final Offer RATES =
      new Offer(
          "rates",
          Set.of(Need.AREAS, Need.REGRESSION, Need.GROUPS),
          "a month's openings per job in each domain, regressed on x, with variances regressed on"
              + " log n; the groups are the regions, and a region's estimate is its domains' sum");

  /** At or below this v / y², a variance is rounding error. */
  private static final double LEAST_CV2 = 1e-12;

  /** Returns what the count models and scripts get, with any further parts. */
  static Offer counts(Need<?>... further) {
    Set<Need<?>> parts = new HashSet<>(Set.of(Need.AREAS, Need.UNITS, Need.COUNTS));
    parts.addAll(List.of(further));
    return new Offer(
        "areas",
        Set.copyOf(parts),
        "the openings of domains, regions and the nation, with employment as the offset and log x"
            + " as the only covariate");
  }

  double[] column(ToDoubleFunction<CountData.Area> part) {
    return areas.stream().mapToDouble(part).toArray();
  }

  /** No variance is no interval, and not one of width zero. */
  Estimates direct() {
    return Estimates.normal(
        column(CountData.Area::estimate), column(OpeningsSample::usableVariance));
  }

  /** Regions and the nation do without log x. */
  @Override
  public DesignMatrix covariates(int[] fitted) {
    DesignMatrix covariates = logX(/* intercept= */ false);
    covariates.requireEstimable(fitted);
    return covariates;
  }

  DesignMatrix logX(boolean intercept) {
    double[] logs =
        Arrays.stream(x).map(value -> Double.isNaN(value) ? 0 : Math.log(value)).toArray();
    return DesignMatrix.of(x.length, intercept, Map.of("log(x)", logs));
  }

  /**
   * Returns an assignment whose answers are the totals of all the areas, given the setting
   * zero_counts.
   */
  Assignment assign(Offer offer, String zeros) {
    if (offer.equals(RATES)) {
      return rates(zeros.equals("drop"));
    }
    Problem.Builder problem =
        Problem.builder(areas.size(), this::name)
            .offer(Need.AREAS, this::table)
            .offer(Need.UNITS, units)
            .offer(Need.COUNTS, () -> this);
    if (isMonthly()) {
      problem.offer(Need.PERIODS, () -> areas.stream().mapToInt(CountData.Area::time).toArray());
    }
    return Assignment.of(problem.build());
  }

  private Sheet table() {
    Sheet sheet = new Sheet(areas.size());
    if (isMonthly()) {
      sheet.number("period", i -> areas.get(i).time() + 1);
    }
    return sheet
        .text("level", i -> areas.get(i).level().name().toLowerCase(Locale.ROOT))
        .text("domain", this::name)
        .text("region", i -> isDomain(i) ? areas.get(i).region() : "")
        .number("estimate", column(CountData.Area::estimate))
        .number("variance", column(CountData.Area::variance))
        .number("n", column(CountData.Area::size))
        .number("offset", column(CountData.Area::offset))
        .number("x", x);
  }

  private Assignment rates(boolean dropsZeros) {
    double[] rates =
        column(
            area ->
                dropsZeros && Math.rint(area.estimate()) == 0
                    ? Double.NaN
                    : area.estimate() / area.offset());
    double[] variances = column(area -> usableVariance(area) / Math.pow(area.offset(), 2));
    double[] logSizes = column(area -> Math.log(Math.max(1, area.size())));
    AreaData all =
        new AreaData(
            rates,
            variances,
            column(CountData.Area::size),
            DesignMatrix.of(x.length, true, Map.of("x", x)),
            DesignMatrix.of(x.length, false, Map.of("log_n", logSizes)));
    Assignment assignment = Assignment.ofAnswers(areas.size());
    for (int first = 0; first < areas.size(); first += names.size()) {
      int[] domains = IntStream.range(first, first + names.size()).filter(this::isDomain).toArray();
      AreaData month = all.select(domains);
      Problem problem =
          Regressions.problem(i -> name(domains[i]), i -> areas.get(domains[i]).region(), month)
              .offer(Need.REGRESSION, () -> Regressions.checked(month))
              .build();
      assignment.add(problem, domains);
    }
    return assignment.then(this::totals);
  }

  /** Multiplies rates by employment, and adds them up. A sum has no interval. */
  private Estimates totals(Estimates rates) {
    Map<String, double[]> columns =
        new LinkedHashMap<>(Answers.withUncertaintyOnly(rates).columns());
    columns.replaceAll((name, column) -> timesEmployment(column));
    double[] smoothed = rates.columns().get(CountModel.SMOOTHED_VARIANCE);
    if (smoothed != null) {
      columns.put(CountModel.SMOOTHED_VARIANCE, timesEmployment(timesEmployment(smoothed)));
    }
    double[] totals = timesEmployment(rates.values());
    for (int area = 0; area < totals.length; area++) {
      if (!isDomain(area)) {
        totals[area] = sumOfDomains(totals, area);
      }
    }
    return new Estimates(totals, columns, rates.shortfall());
  }

  private double sumOfDomains(double[] totals, int area) {
    CountData.Area whole = areas.get(area);
    double sum = 0;
    for (int d = area - area % names.size(); isDomain(d); d++) {
      if (whole.level() == CountData.Level.NATION || areas.get(d).region().equals(whole.region())) {
        sum += totals[d];
      }
    }
    return sum;
  }

  private double[] timesEmployment(double[] values) {
    double[] scaled = new double[values.length];
    Arrays.setAll(scaled, area -> values[area] * areas.get(area).offset());
    return scaled;
  }

  private boolean isMonthly() {
    return areas.size() > names.size();
  }

  private boolean isDomain(int area) {
    return areas.get(area).level() == CountData.Level.DOMAIN;
  }

  private String name(int area) {
    return names.get(area % names.size());
  }

  static double usableVariance(CountData.Area area) {
    return area.variance() > LEAST_CV2 * Math.pow(area.estimate(), 2)
        ? area.variance()
        : Double.NaN;
  }
}
