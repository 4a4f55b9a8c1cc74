package org.saelab.studies.jobs;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.internal.survey.Woodruff;
import org.saelab.results.table.Sheet;

/**
 * Direct estimates as the rows of estimates.csv. Either a domain has one row, with columns for each
 * variable, or it has a row for each indicator, such as a level or a quantile.
 *
 * @param estimates by row
 * @param domains each row's domain
 * @param indicators each row's indicator; empty if a domain has one row
 * @param simpleVariances by row and variable, the variance under simple random sampling
 * @param quantiles each row's quantile; empty for other statistics
 */
record DirectTable(
    DomainEstimates estimates,
    int[] domains,
    List<String> indicators,
    double[][] simpleVariances,
    List<Woodruff.Quantile> quantiles) {

  /** Lays out the table. Its domains are sorted by name. */
  Sheet sheet(DirectRequest request, DomainColumns names) {
    int perDomain = domains.length / names.parents().length;
    int[] order =
        Arrays.stream(names.sorted())
            .flatMap(domain -> IntStream.range(domain * perDomain, (domain + 1) * perDomain))
            .toArray();
    Sheet unsorted = new Sheet(domains.length).text("domain", row -> names.name(domains[row]));
    if (!indicators.isEmpty()) {
      unsorted.text("indicator", indicators::get);
    }
    List<String> suffixes =
        estimates.variables() == 1
            ? List.of("")
            : request.target().variables().stream().map(name -> "_" + name).toList();
    addEstimates(unsorted, suffixes);
    unsorted
        .number("empty_replicates", estimates.emptyReplicates())
        .text("note", row -> note(row, !request.smoothBy().isEmpty()));
    List<String> headers =
        Stream.concat(request.domain().stream(), request.smoothBy().stream()).toList();
    for (int i = 0; i < headers.size(); i++) {
      int position = i;
      if (unsorted.columns().keySet().stream().noneMatch(headers.get(i)::equalsIgnoreCase)) {
        unsorted.text(headers.get(i), row -> names.code(domains[row], position));
      }
    }
    addDesignEffects(unsorted, suffixes);
    return sorted(unsorted, order);
  }

  private void addEstimates(Sheet sheet, List<String> suffixes) {
    int m = suffixes.size();
    forEach(
        suffixes,
        (suffix, a) -> sheet.number("estimate" + suffix, row -> estimates.values()[row][a]));
    forEach(
        suffixes,
        (suffix, a) -> sheet.number("variance" + suffix, row -> estimates.usableVariance(row, a)));
    forEach(
        suffixes,
        (suffix, a) -> {
          for (int b = a + 1; b < m; b++) {
            int other = b;
            sheet.number(
                "covariance" + suffix + suffixes.get(b),
                row ->
                    Double.isNaN(se(row, a) + se(row, other))
                        ? Double.NaN
                        : estimates.covariances()[row][a * m + other]);
          }
        });
    sheet.number("n", estimates.sizes()).number("n_eff", estimates.effectiveSizes());
    forEach(
        suffixes,
        (suffix, a) -> {
          sheet.number("se" + suffix, row -> se(row, a));
          sheet.number(
              "cv" + suffix,
              row ->
                  estimates.values()[row][a] == 0
                      ? Double.NaN
                      : se(row, a) / Math.abs(estimates.values()[row][a]));
        });
  }

  private void addDesignEffects(Sheet sheet, List<String> suffixes) {
    if (!quantiles.isEmpty()) {
      IntPredicate hasWidth = row -> quantiles.get(row).lower() != quantiles.get(row).upper();
      sheet.number("lower", row -> hasWidth.test(row) ? quantiles.get(row).lower() : Double.NaN);
      sheet.number("upper", row -> hasWidth.test(row) ? quantiles.get(row).upper() : Double.NaN);
      return;
    }
    forEach(
        suffixes,
        (suffix, a) -> {
          IntToDoubleFunction effect =
              row ->
                  simpleVariances[row][a] > 0
                      ? estimates.usableVariance(row, a) / simpleVariances[row][a]
                      : Double.NaN;
          sheet.number("deff" + suffix, effect);
          sheet.number(
              "effective_n" + suffix, row -> estimates.sizes()[row] / effect.applyAsDouble(row));
        });
  }

  private double se(int row, int variable) {
    return Math.sqrt(estimates.usableVariance(row, variable));
  }

  private String note(int row, boolean isSmoothed) {
    if (Double.isNaN(estimates.values()[row][0])) {
      return "not estimable: the denominator is zero";
    }
    if (estimates.sizes()[row] < 2 && !isSmoothed) {
      return "not estimable: one sampled unit";
    }
    if (!quantiles.isEmpty() && Double.isNaN(quantiles.get(row).se())) {
      return "not estimable: the interval reaches beyond the sample";
    }
    return IntStream.range(0, estimates.variables()).anyMatch(a -> Double.isNaN(se(row, a)))
        ? "not estimable: the variance vanishes"
        : "";
  }

  private static void forEach(List<String> suffixes, ObjIntConsumer<String> action) {
    for (int a = 0; a < suffixes.size(); a++) {
      action.accept(suffixes.get(a), a);
    }
  }

  private static Sheet sorted(Sheet sheet, int[] order) {
    Sheet sorted = new Sheet(order.length);
    sheet
        .columns()
        .forEach(
            (name, column) -> {
              IntToDoubleFunction numbers = column.number();
              if (numbers != null) {
                sorted.number(name, row -> numbers.applyAsDouble(order[row]));
              } else {
                sorted.text(name, row -> sheet.cell(order[row], name));
              }
            });
    return sorted;
  }
}
