package org.saelab.population.census;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Summary figures by which a generated census is compared with the real one. */
public final class CensusProfile {
  private static final List<String> TYPES =
      List.of("Counties", "Municipalities", "Townships", "Special districts", "School districts");

  private final GovernmentCensus census;
  private final Map<String, Double> figures = new LinkedHashMap<>();

  private CensusProfile(GovernmentCensus census) {
    this.census = census;
  }

  /** Returns each figure by its label, given what the labels call a variable. */
  public static Map<String, Double> of(GovernmentCensus census, UnaryOperator<String> names) {
    CensusProfile profile = new CensusProfile(census);
    profile.countGovernments();
    profile.describePayroll();
    profile.describeDomains(names);
    return profile.figures;
  }

  private void countGovernments() {
    List<Government> all = census.governments();
    figures.put("Governments on the frame", count(unit -> !all.get(unit).born()));
    for (GovernmentType type : GovernmentType.values()) {
      figures.put(
          TYPES.get(type.ordinal()),
          count(unit -> !all.get(unit).born() && all.get(unit).type() == type));
    }
    figures.put("With staff in 2007", count(unit -> staffed(census.earlier(), unit)));
    figures.put("Born by 2012", count(unit -> all.get(unit).born()));
    figures.put(
        "With staff in 2007 only",
        count(unit -> staffed(census.earlier(), unit) && !staffed(census.later(), unit)));
    figures.put("Government and function pairs in 2012", (double) census.later().start(all.size()));
  }

  private void describePayroll() {
    double[] payroll =
        Arrays.stream(census.earlierPayroll()).filter(pay -> pay > 0).sorted().toArray();
    if (payroll.length == 0) {
      return;
    }
    for (int percent : new int[] {50, 90, 99}) {
      figures.put(
          "Monthly payroll in 2007, percentile " + percent,
          payroll[(int) (payroll.length * (long) percent / 100)]);
    }
    double top = Arrays.stream(payroll).skip(payroll.length * 99L / 100).sum();
    figures.put(
        "Payroll in the largest 1% of governments, %", 100 * top / Arrays.stream(payroll).sum());
  }

  private void describeDomains(UnaryOperator<String> names) {
    double[] before = census.earlier().cellTotals();
    double[] after = census.later().cellTotals();
    int variables = GovernmentCensus.VARIABLES.size();
    for (int variable = 0; variable < variables; variable++) {
      String name = names.apply(GovernmentCensus.VARIABLES.get(variable));
      int[] cells =
          IntStream.iterate(variable, cell -> cell < after.length, cell -> cell + variables)
              .toArray();
      double total = Arrays.stream(cells).mapToDouble(cell -> before[cell]).sum();
      double[] changes =
          Arrays.stream(cells)
              .filter(cell -> after[cell] > 0)
              .mapToDouble(cell -> Math.abs(before[cell] / after[cell] - 1))
              .sorted()
              .toArray();
      figures.put(name + ": 2007 total, millions", total / 1e6);
      figures.put(
          name + ": 2012 total, millions",
          Arrays.stream(cells).mapToDouble(cell -> after[cell]).sum() / 1e6);
      figures.put(
          name + ": domains with a zero 2012 total", (double) cells.length - changes.length);
      figures.put(
          name + ": median change of a domain, %",
          changes.length == 0 ? Double.NaN : 100 * changes[changes.length / 2]);
    }
  }

  private double count(IntPredicate condition) {
    return (double) IntStream.range(0, census.governments().size()).filter(condition).count();
  }

  private static boolean staffed(ClusterRows rows, int unit) {
    return rows.rowCount(unit) > 0;
  }
}
