package org.saelab.studies.papers.deviation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.survey.totals.LinkRelative;
import org.saelab.methods.Regressions;
import org.saelab.population.area.EmploymentSeries;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.DesignKind;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** Direct estimates of each domain's monthly ratios, which are fitted by industry and month. */
final class CesSimulator implements Simulator<AreaData> {
  static final Offer OFFER =
      new Offer(
          "areas",
          Set.of(Need.AREAS, Need.REGRESSION, Need.GROUPS, Need.COVARIANCES),
          "the ratios of one industry and month at a time, regressed on those of the year before"
              + " (x), with variances regressed on log employment; the industry is the one group,"
              + " and the sampling errors are independent");

  private static final int NOISE_DEGREES = 5;

  private final CesRows rows;
  private final EmploymentSeries series;
  private final Settings settings;
  private final double[] ratios;
  private final DesignMatrix lastYear;
  private final DesignMatrix logSize;

  /** The areas of each industry and month, which are fitted together. */
  private final int[][] fits;

  CesSimulator(CesRows rows, Settings settings) {
    this.rows = rows;
    this.settings = settings;
    series = rows.series();
    int areas = rows.areas();
    ratios = rows.ratios(EmploymentSeries.ORIGIN);
    lastYear = DesignMatrix.of(areas, true, Map.of("x", rows.ratios(0)));
    double[] logs = new double[areas];
    Arrays.setAll(logs, area -> Math.log(rows.known(rows.domainOf(area))));
    logSize = DesignMatrix.of(areas, false, Map.of("log(employment)", logs));
    Indices.Coding coding =
        Indices.code(
            areas,
            area -> List.of(series.industries().get(rows.domainOf(area)), rows.monthOf(area)));
    fits = Indices.byCode(coding.codes(), coding.count());
  }

  @Override
  public Replicate<AreaData> simulate(Streams streams) {
    UniformRandomProvider random = streams.shared("sample");
    int areas = rows.areas();
    AreaData data =
        new AreaData(new double[areas], new double[areas], new double[areas], lastYear, logSize);
    for (int domain = 0; domain < rows.domains(); domain++) {
      // The sample grows with the fourth root of employment: 10 units for 10,000 jobs.
      int size = (int) Math.max(3, Math.min(40, Math.pow(rows.known(domain), 0.25)));
      if (settings.get(CesStudy.NOISE).equals("t")) {
        addNoise(data, domain, size, new Variates(random));
      } else {
        sample(data, domain, size, random);
      }
    }
    double[] usable = AreaData.usableVariances(data.estimates(), data.variances());
    double[] truth = rows.of(ratios);
    // A cell pools a domain's months.
    int[] cells = IntStream.range(0, truth.length).map(row -> row / rows.months()).toArray();
    return new Replicate<>(
        new AreaData(data.estimates(), usable, data.sizes(), lastYear, logSize),
        truth,
        Map.of(Outcome.BASELINE, rows.of(data.estimates())),
        cells);
  }

  /**
   * Adds t noise with the variance σ² = scale² / employment; its estimate is σ² χ²(n − 1) / (n −
   * 1).
   */
  private void addNoise(AreaData data, int domain, int size, Variates variates) {
    double variance = Math.pow(settings.get(CesStudy.NOISE_SCALE), 2) / rows.known(domain);
    double scale = Math.sqrt(variance * (NOISE_DEGREES - 2) / NOISE_DEGREES);
    double shape = (size - 1) / 2.0;
    for (int area = rows.area(domain, 0); area < rows.area(domain + 1, 0); area++) {
      data.estimates()[area] = ratios[area] + scale * variates.student(NOISE_DEGREES);
      data.variances()[area] = variance * variates.gamma(shape) / shape;
      data.sizes()[area] = size;
    }
  }

  /** Follows a panel of establishments, and links the months by equation 10. */
  private void sample(AreaData data, int domain, int size, UniformRandomProvider random) {
    float[][] units = series.establishments().get(domain);
    double response = settings.get(CesStudy.RESPONSE);
    List<float[]> panel = new ArrayList<>();
    DesignKind.SRS
        .of(new double[units.length], size)
        .draw(random, (unit, weight) -> panel.add(units[unit]));
    double[][] reports = new double[rows.months() + 1][panel.size()];
    for (int month = 0; month < reports.length; month++) {
      for (int i = 0; i < panel.size(); i++) {
        boolean responds = random.nextDouble() < response;
        reports[month][i] = responds ? panel.get(i)[EmploymentSeries.ORIGIN + month] : Double.NaN;
      }
    }
    for (int month = 0; month < rows.months(); month++) {
      LinkRelative link = LinkRelative.of(reports[month], reports[month + 1], units.length);
      int area = rows.area(domain, month);
      data.estimates()[area] = link.ratio();
      data.variances()[area] = link.variance();
      data.sizes()[area] = link.matched();
    }
  }

  int[] areasOfFit(int fit) {
    return fits[fit];
  }

  @Override
  public Assignment assign(AreaData data, Offer offer) {
    Assignment assignment =
        Assignment.ofAnswers(rows.areas()).mostDraws(settings.get(CesStudy.MOST_DRAWS));
    for (int[] areas : fits) {
      assignment.add(problem(data.select(areas), areas), areas);
    }
    return assignment.then(rows::of);
  }

  private Problem problem(AreaData data, int[] areas) {
    IntFunction<String> domains = i -> series.domains().get(rows.domainOf(areas[i]));
    IntFunction<String> industry = i -> series.industries().get(rows.domainOf(areas[i]));
    Sheet table =
        new Sheet(areas.length)
            .number("period", i -> rows.monthOf(areas[i]) + 1)
            .text("domain", domains)
            .text("group", industry)
            .number("estimate", data.estimates())
            .number("variance", data.variances())
            .number("n", data.sizes())
            .number("x", i -> lastYear.get(areas[i], 1))
            .number("employment", i -> rows.known(rows.domainOf(areas[i])));
    return Regressions.problem(domains, industry, data)
        .offer(Need.AREAS, () -> table)
        .offer(Need.REGRESSION, () -> Regressions.of(data.withoutRedundantCovariates()))
        .offer(Need.COVARIANCES, () -> Regressions.independent(data.variances()))
        .build();
  }
}
