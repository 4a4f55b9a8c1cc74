package org.saelab.population.area;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/**
 * Monthly employment by domain: the year before a known month 0, that month, and up to twelve after
 * it.
 *
 * @param levels by domain, then month; month 0 is at index 12
 * @param establishments by domain, establishment and month; empty for real series
 */
public record EmploymentSeries(
    List<String> domains,
    List<String> industries,
    double[][] levels,
    List<float[][]> establishments) {
  /** The index of month 0. */
  public static final int ORIGIN = 12;

  /** The industries and their numbers of domains in Gershunskaya and Savitsky's Table 2. */
  private static final List<String> CODES =
      List.of(
          "1000", "2000", "3100", "3200", "4100", "4200", "4300", "5000", "5500", "6054", "6055",
          "6056", "6561", "6562", "7071", "7072", "8000");

  private static final int[] COUNTS = {
    50, 141, 234, 140, 124, 286, 194, 83, 149, 150, 45, 115, 59, 214, 59, 80, 110
  };
  private static final int MONTHS = 2 * ORIGIN + 1;
  private static final int UNITS = 60;

  /** The months after month 0. */
  public int months() {
    return levels[0].length - ORIGIN - 1;
  }

  /**
   * Generates domains of 60 establishments. An establishment's log growth is its industry's season,
   * times its domain's amplitude, plus the domain's own season and monthly shock, plus noise.
   *
   * @param share the share of the paper's domains to generate
   */
  public static EmploymentSeries generate(double share, UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    List<String> domains = new ArrayList<>();
    List<String> industries = new ArrayList<>();
    List<float[][]> units = new ArrayList<>();
    for (int k = 0; k < CODES.size(); k++) {
      double amplitude = 0.006 * Math.exp(0.7 * normal.sample());
      double phase = 2 * Math.PI * random.nextDouble();
      for (int d = 0; d < Math.max(8, share * COUNTS[k]); d++) {
        double own = amplitude * Math.exp(0.5 * normal.sample());
        double[] season =
            IntStream.range(0, ORIGIN)
                .mapToDouble(t -> own * Math.sin(phase + Math.PI * t / 6) + 0.004 * normal.sample())
                .toArray();
        // One domain-month in fifty has a shock of six times the usual size.
        double[] growth =
            IntStream.range(0, MONTHS)
                .mapToDouble(
                    t ->
                        season[t % ORIGIN]
                            + (random.nextInt(50) == 0 ? 0.024 : 0.004) * normal.sample())
                .toArray();
        double size = 200 * Math.exp(1.1 * normal.sample());
        domains.add(CODES.get(k) + "-" + (d + 1));
        industries.add(CODES.get(k));
        units.add(
            Stream.generate(() -> establishment(size, growth, normal))
                .limit(UNITS)
                .toArray(float[][]::new));
      }
    }
    double[][] levels = new double[units.size()][MONTHS];
    for (int d = 0; d < levels.length; d++) {
      float[][] own = units.get(d);
      Arrays.setAll(levels[d], t -> Arrays.stream(own).mapToDouble(unit -> unit[t]).sum());
    }
    return new EmploymentSeries(domains, industries, levels, units);
  }

  private static float[] establishment(
      double typical, double[] growth, NormalizedGaussianSampler normal) {
    float[] months = new float[growth.length];
    double size = typical * Math.exp(0.6 * normal.sample());
    for (int t = 0; t < months.length; t++) {
      size *= Math.exp(growth[t] + 0.025 * normal.sample());
      months[t] = (float) Math.ceil(size);
    }
    return months;
  }

  /**
   * Reads a row for each area and industry code, with columns emp_YYYY_MM. An industry is a code's
   * first two digits.
   */
  public static EmploymentSeries read(Path file, TableReader reader) {
    Table table = reader.readMain(file, List.of("area_fips", "industry_code"));
    int area = table.column("area_fips");
    int code = table.column("industry_code");
    List<double[]> months =
        monthHeaders(table).stream().map(header -> table.numbers(table.column(header))).toList();
    IntFunction<String> name = row -> table.code(row, area) + "-" + table.code(row, code);
    IntFunction<String> industry =
        row -> table.code(row, code).substring(0, Math.min(2, table.code(row, code).length()));
    Set<String> seen = new HashSet<>();
    for (int row = 0; row < table.rowCount(); row++) {
      if (!seen.add(name.apply(row))) {
        throw table.error(row, code, "the domain " + name.apply(row) + " is a duplicate");
      }
    }
    List<Integer> whole =
        IntStream.range(0, table.rowCount())
            .filter(row -> months.stream().allMatch(month -> month[row] > 0))
            .boxed()
            .toList();
    Map<String, Long> sizes =
        whole.stream().collect(Collectors.groupingBy(industry::apply, Collectors.counting()));
    List<Integer> rows =
        whole.stream().filter(row -> sizes.getOrDefault(industry.apply(row), 0L) >= 5).toList();
    if (rows.isEmpty()) {
      throw new InputException(
          file
              + ": too few usable rows: no industry has five domains with employment in every"
              + " month.");
    }
    if (rows.size() < table.rowCount()) {
      reader.warn(
          file
              + ": "
              + (table.rowCount() - rows.size())
              + " domains are left out, for a month without employment or an industry of under five"
              + " domains.");
    }
    return new EmploymentSeries(
        rows.stream().map(name::apply).toList(),
        rows.stream().map(industry::apply).toList(),
        rows.stream()
            .map(row -> months.stream().mapToDouble(month -> month[row]).toArray())
            .toArray(double[][]::new),
        List.of());
  }

  private static List<String> monthHeaders(Table table) {
    List<String> found =
        table.headers().stream()
            .map(header -> header.strip().toLowerCase(Locale.ROOT).replace(' ', '_'))
            .filter(header -> header.matches("emp_\\d{4}_(0[1-9]|1[0-2])"))
            .sorted()
            .toList();
    if (found.size() < ORIGIN + 2) {
      throw new InputException(
          table.name()
              + ": at least 14 consecutive months are needed, in columns named like emp_2015_01.");
    }
    YearMonth first = YearMonth.parse(found.get(0).substring("emp_".length()).replace('_', '-'));
    return IntStream.range(0, Math.min(MONTHS, found.size()))
        .mapToObj(t -> "emp_" + first.plusMonths(t).toString().replace('-', '_'))
        .toList();
  }
}
