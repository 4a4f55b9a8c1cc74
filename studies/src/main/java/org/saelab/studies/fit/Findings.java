package org.saelab.studies.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.screening.Screening;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** What a method found, gathered for the output files. */
final class Findings {
  static final Setting<Double> FDR =
      Setting.number("fdr", "0.1", 0, 0.5, "false discovery rate q at which domains are flagged");

  final Sheet estimates;
  final Map<String, Marginal> parameters = new LinkedHashMap<>();

  /** How many rows were treated in each way. */
  final Map<String, Long> counts = new LinkedHashMap<>();

  /** Further tables, by the stem of their file names. */
  final Map<String, Sheet> sheets = new LinkedHashMap<>();

  final List<DisplayTable> tables = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final List<Marginal> rows;

  /** A row's draws, chain after chain; null for a method without them. */
  @Nullable IntFunction<double[]> draws;

  double seconds;
  int sweeps;

  /** Adds the summary of each row to a sheet of keys. */
  Findings(Sheet keys, List<Marginal> rows, IntPredicate sampled) {
    this.rows = rows;
    this.estimates =
        keys.number("estimate", part(Marginal::mean))
            .number("sd", part(Marginal::sd))
            .number("lower", part(Marginal::lower))
            .number("upper", part(Marginal::upper))
            .text("sampled", row -> String.valueOf(sampled.test(row)));
  }

  /** Adds the diagnostics of MCMC, and the way to each row's draws. */
  Findings withDraws(IntFunction<double[]> ofRow) {
    draws = ofRow;
    estimates
        .number("ess_bulk", part(Marginal::essBulk))
        .number("rhat", part(Marginal::rhat))
        .number("ess_tail", part(Marginal::essTail))
        .number("mcse", part(Marginal::mcse))
        .number("median", part(Marginal::median));
    return this;
  }

  Findings withDirect(IntToDoubleFunction direct, IntToDoubleFunction variance) {
    estimates.number("direct", direct).number("direct_variance", variance);
    return this;
  }

  /** Takes the parameters and cost of one fit; the prefix tells several fits apart. */
  void absorb(Posterior posterior, String prefix) {
    posterior.parameters().forEach((name, marginal) -> parameters.put(prefix + name, marginal));
    seconds += posterior.seconds();
    sweeps = Math.max(sweeps, posterior.sweeps());
  }

  /** Adds the p-values and flags, and lists the flagged rows from the smallest p up. */
  void screen(double[] p, Settings settings) {
    double[] flags = Screening.flags(p, settings.get(FDR));
    estimates
        .number(Screening.P_VALUE, p)
        .text("flagged", row -> Double.isNaN(flags[row]) ? "" : String.valueOf(flags[row] == 1));
    List<Integer> flagged =
        IntStream.range(0, p.length)
            .filter(row -> flags[row] == 1)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> p[row]))
            .toList();
    Sheet list = new Sheet(flagged.size());
    Stream.of("period", "level", "domain", "variable", "direct", "estimate", Screening.P_VALUE)
        .filter(estimates.columns()::containsKey)
        .forEach(name -> list.text(name, i -> estimates.cell(flagged.get(i), name)));
    sheets.put("flagged", list);
    notes.add(
        "Screening at q = "
            + settings.text(FDR.key())
            + " flags "
            + flagged.size()
            + " rows; flagged.csv lists them.");
  }

  void count(String name, IntPredicate test) {
    counts.put(name, IntStream.range(0, rows.size()).filter(test).count());
  }

  private IntToDoubleFunction part(ToDoubleFunction<Marginal> part) {
    return row -> part.applyAsDouble(rows.get(row));
  }
}
