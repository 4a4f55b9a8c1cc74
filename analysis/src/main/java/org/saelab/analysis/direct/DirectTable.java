package org.saelab.analysis.direct;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.survey.DirectEstimates;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.results.table.Sheet;

/**
 * Direct estimates as the rows of estimates.csv. Either a domain has one row, with columns for each
 * variable, or it has a row for each indicator, such as a level or a quantile.
 *
 * @param series each variable, or each indicator
 * @param covariances by domain, a row-major matrix over the variables; empty for indicators
 * @param emptyReplicates by domain
 * @param isTextbook whether an exact domain is left without a variance, like any whose variance
 *     vanishes
 */
record DirectTable(
    List<Series> series,
    boolean isByIndicator,
    double[][] covariances,
    double[] emptyReplicates,
    boolean isTextbook) {
  /**
   * The estimates of one variable or indicator, by domain.
   *
   * @param simpleVariances those under simple random sampling; empty if it has no design effect
   */
  record Series(
      String name, DirectEstimates direct, Estimates intervals, double[] simpleVariances) {
    double value(int domain) {
      return direct.values()[domain];
    }

    SampleFacts facts() {
      return direct.facts();
    }

    double designEffect(int domain) {
      return simpleVariances[domain] > 0
          ? direct.variances()[domain] / simpleVariances[domain]
          : Double.NaN;
    }
  }

  /**
   * Lays out the table. Its domains are sorted by name.
   *
   * @param isOfFormatOne whether it has only the columns of that format, so that an old folder's
   *     file keeps the bytes by which the folders of its fits know it
   */
  Sheet sheet(DirectRequest request, DomainColumns names, boolean isOfFormatOne) {
    int[] order =
        Arrays.stream(names.sorted())
            .flatMap(domain -> IntStream.range(domain * perDomain(), (domain + 1) * perDomain()))
            .toArray();
    Sheet unsorted = new Sheet(order.length).text("domain", row -> names.name(domain(row)));
    if (isByIndicator) {
      unsorted.text("indicator", row -> at(row, 0).name());
    }
    addEstimates(unsorted);
    unsorted
        .number("empty_replicates", row -> emptyReplicates[domain(row)])
        .text("note", this::note);
    List<String> headers =
        Stream.concat(request.domain().stream(), request.smoothBy().stream()).toList();
    Sheet last = new Sheet(order.length);
    addDesignEffectsAndFacts(last, isOfFormatOne);
    for (int i = 0; i < headers.size(); i++) {
      int position = i;
      if (Stream.of(unsorted, last)
          .flatMap(part -> part.columns().keySet().stream())
          .noneMatch(headers.get(i)::equalsIgnoreCase)) {
        unsorted.text(headers.get(i), row -> names.code(domain(row), position));
      }
    }
    addDesignEffectsAndFacts(unsorted, isOfFormatOne);
    return unsorted.select(order);
  }

  private void addEstimates(Sheet sheet) {
    int m = variables();
    for (int a = 0; a < m; a++) {
      add(sheet, "estimate", a, Series::value);
    }
    for (int a = 0; a < m; a++) {
      add(sheet, "variance", a, this::variance);
    }
    for (int a = 0; a < m; a++) {
      for (int b = a + 1; b < m; b++) {
        int pair = a * m + b;
        Series other = series.get(b);
        sheet.number(
            "covariance" + suffix(a) + suffix(b),
            row -> covariance(row, pair, series.get(pair / m), other));
      }
    }
    sheet
        .number("n", row -> facts(row).sizes()[domain(row)])
        .number("n_eff", row -> facts(row).kishSizes()[domain(row)]);
    for (int a = 0; a < m; a++) {
      add(sheet, "se", a, (one, d) -> Math.sqrt(variance(one, d)));
      add(
          sheet,
          "cv",
          a,
          (one, d) ->
              one.value(d) == 0
                  ? Double.NaN
                  : Math.sqrt(variance(one, d)) / Math.abs(one.value(d)));
    }
  }

  private void addDesignEffectsAndFacts(Sheet sheet, boolean isOfFormatOne) {
    boolean hasEffects = series.get(0).simpleVariances().length > 0;
    for (int a = 0; a < variables() && hasEffects; a++) {
      add(sheet, "deff", a, Series::designEffect);
      add(sheet, "effective_n", a, (one, d) -> one.facts().sizes()[d] / one.designEffect(d));
    }
    boolean hasIntervals = !isOfFormatOne || series.get(0).direct().woodruff() != null;
    for (int a = 0; a < variables() && hasIntervals; a++) {
      add(sheet, "lower", a, (one, d) -> one.intervals().column(Estimates.LOWER)[d]);
      add(sheet, "upper", a, (one, d) -> one.intervals().column(Estimates.UPPER)[d]);
    }
    if (isOfFormatOne) {
      return;
    }
    sheet
        .number("df", row -> facts(row).degrees()[domain(row)])
        .text("exact", row -> String.valueOf(facts(row).isExact()[domain(row)]));
    boolean isOneKind = series.stream().map(one -> one.facts().statistic()).distinct().count() == 1;
    for (int a = 0; a < (isOneKind ? 1 : variables()); a++) {
      String label = series.get(a).facts().statistic().label();
      sheet.text("statistic" + (isOneKind ? "" : suffix(a)), row -> label);
    }
    sheet
        .text("smoothed", row -> String.valueOf(facts(row).isSmoothed()[domain(row)]))
        .number("inflation", row -> facts(row).inflations()[domain(row)]);
  }

  private void add(
      Sheet sheet, String stem, int variable, ToDoubleBiFunction<Series, Integer> figure) {
    sheet.number(
        stem + suffix(variable), row -> figure.applyAsDouble(at(row, variable), domain(row)));
  }

  private int variables() {
    return isByIndicator ? 1 : series.size();
  }

  private int perDomain() {
    return isByIndicator ? series.size() : 1;
  }

  private int domain(int row) {
    return row / perDomain();
  }

  private Series at(int row, int variable) {
    return series.get(isByIndicator ? row % series.size() : variable);
  }

  private SampleFacts facts(int row) {
    return at(row, 0).facts();
  }

  private String suffix(int variable) {
    return variables() == 1 ? "" : "_" + series.get(variable).name();
  }

  private boolean isExact(Series one, int domain) {
    return !isTextbook && one.facts().isExact()[domain] && !Double.isNaN(one.value(domain));
  }

  private double variance(Series one, int domain) {
    return isExact(one, domain) ? 0 : one.direct().variances()[domain];
  }

  private double covariance(int domain, int pair, Series first, Series second) {
    if (Double.isNaN(variance(first, domain) + variance(second, domain))) {
      return Double.NaN;
    }
    return isExact(first, domain) ? 0 : covariances[domain][pair];
  }

  private String note(int row) {
    int domain = domain(row);
    Series first = at(row, 0);
    if (Double.isNaN(first.value(domain))) {
      return "not estimable: the denominator is zero";
    }
    if (isExact(first, domain)) {
      return "";
    }
    if (first.facts().sizes()[domain] < 2 && !first.facts().isSmoothed()[domain]) {
      return "not estimable: one sampled unit";
    }
    Estimates woodruff = first.direct().woodruff();
    if (woodruff != null && Double.isNaN(woodruff.column(Estimates.SD)[domain])) {
      return "not estimable: the interval reaches beyond the sample";
    }
    return IntStream.range(0, variables()).anyMatch(a -> Double.isNaN(variance(at(row, a), domain)))
        ? "not estimable: the variance vanishes"
        : "";
  }
}
