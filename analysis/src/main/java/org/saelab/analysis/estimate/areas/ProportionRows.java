package org.saelab.analysis.estimate.areas;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.area.proportion.ImpliedSizes;
import org.saelab.estimators.area.proportion.Proportions;
import org.saelab.estimators.survey.variance.PooledDesignEffect;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.population.InputException;

/** A file's direct estimates as proportions, with their effective sample sizes. */
final class ProportionRows {
  /** The columns that can hold the sizes, from the best. 'saelab direct' writes all three. */
  private static final List<String> SIZES = List.of("effective_n", "n_eff", "n");

  private static final double PERCENT = 100;

  private final FitInput input;
  private final RoleTable table;
  private final double[] shares;
  private final double[] sizes;
  private final double[] variances;
  private final Set<String> sources = new LinkedHashSet<>();
  private int capped;

  /** What the file's estimates are out of. The shares and variances here are out of 1. */
  private final double base;

  /** Whether the sizes are {@link ImpliedSizes}. */
  private final boolean areImplied;

  /** Whether the user names a column of effective sizes, which is then used as it stands. */
  private final boolean isSizeNamed;

  ProportionRows(FitInput input) {
    this.input = input;
    table = input.data();
    double[] stated = table.numbers("estimate");
    double[] statedVariances = table.variancesIfAny();
    // Sizes that come from the variances keep the number of events right, even if the base is not.
    boolean usesVariances =
        input.request().isLogit() && Arrays.stream(statedVariances).anyMatch(v -> v > 0);
    base = usesVariances && arePercentages(stated) ? PERCENT : 1;
    shares = Arrays.stream(stated).map(estimate -> estimate / base).toArray();
    variances = Arrays.stream(statedVariances).map(v -> v / (base * base)).toArray();
    requireShares();
    List<String> given = SIZES.stream().filter(table::isGiven).toList();
    List<String> roles = given.isEmpty() ? SIZES.stream().filter(table::has).toList() : given;
    isSizeNamed = table.isGiven("effective_n") || table.isGiven("n_eff");
    if (roles.isEmpty() && !usesVariances) {
      throw new InputException(
          "%s: a proportion needs its effective sample size, and there is no column 'n'; name it with --column n=HEADER. Where p is neither 0 nor 1, it is p (1 − p) / variance."
              .formatted(table.name()));
    }
    sizes = table.filled(Double.NaN);
    readSizes(roles);
    areImplied = usesVariances && !isSizeNamed && (roles.isEmpty() || !arePooled());
    if (areImplied) {
      implySizes();
      return;
    }
    table.require(
        roles.get(0),
        row -> Double.isNaN(shares[row]) || sizes[row] > 0,
        "is no effective sample size, which a row with a proportion needs");
    if (!arePooled()) {
      checkSizes();
    }
    if (given.isEmpty() && table.has("n")) {
      capSizes(table.amounts("n"));
    }
  }

  private void requireShares() {
    table.require(
        "estimate",
        row -> !(shares[row] < 0 || shares[row] > 1),
        base == PERCENT
            ? "is not a percentage, which lies in [0, 100]. For rates per 1,000, give --derive"
                + " estimate=HEADER/1000, and the same for any se"
            : "is not a proportion, which lies in [0, 1]. For percentages, give --derive"
                + " estimate=HEADER/100, and the same for any se");
  }

  /** Gives each row its size from the first of some roles that has one. */
  private void readSizes(List<String> roles) {
    for (String role : roles) {
      double[] own = table.amounts(role);
      // The design effect, and so effective_n, is blank at p = 0 and p = 1.
      for (int row = 0; row < sizes.length; row++) {
        if (!Double.isNaN(shares[row]) && Double.isNaN(sizes[row]) && !Double.isNaN(own[row])) {
          sizes[row] = own[row];
          sources.add("'" + table.header(role) + "'");
        }
      }
    }
  }

  /** Tells whether implied sizes have no others to go by, and may be smoothed. */
  private boolean areImpliedAlone() {
    return sources.isEmpty() && VarianceTreatment.of(input.settings()) != VarianceTreatment.GIVEN;
  }

  /** One estimate above 1 among many below is more likely a slip than a percentage. */
  private static boolean arePercentages(double[] estimates) {
    return FileLines.count(estimates.length, row -> estimates[row] > 1 + 1e-9) > 1;
  }

  private void implySizes() {
    if (!maySetSizes()) {
      throw new InputException(
          table.name()
              + ": most variances are above p (1 − p), which is more than a proportion's can be. If"
              + " they are those of percentages, give --derive se=se/100, or the like for a moe or"
              + " a variance.");
    }
    ImpliedSizes.replace(sizes, shares, variances);
    if (areImpliedAlone()) {
      ImpliedSizes.smooth(sizes, shares);
    }
  }

  /**
   * A small domain's design effect is noisy, and one far below 1 would pass its estimate off as
   * nearly exact. So no domain counts for more than its own units.
   */
  private void capSizes(double[] counts) {
    for (int row = 0; row < sizes.length; row++) {
      if (counts[row] > 0 && sizes[row] > counts[row]) {
        sizes[row] = counts[row];
        capped++;
      }
    }
  }

  /** Most variances above p (1 − p) are not those of the proportions, but of percentages. */
  private boolean maySetSizes() {
    long tooLarge =
        FileLines.count(shares.length, row -> variances[row] > shares[row] * (1 - shares[row]));
    return !isSizeNamed
        && 2 * tooLarge <= FileLines.count(shares.length, row -> variances[row] > 0);
  }

  /** Tells whether the method will put sizes from a pooled design effect in place of these. */
  boolean arePooled() {
    return VarianceTreatment.of(input.settings()) != VarianceTreatment.GIVEN
        && maySetSizes()
        && Stream.of("n", "df").anyMatch(table::has)
        && Arrays.stream(variances).filter(variance -> variance > 0).count()
            >= PooledDesignEffect.FEWEST_VARIANCES;
  }

  /**
   * Refuses sizes that the file's own variances contradict. There is only a warning if the user
   * chose the sizes, or if the variances are too few to judge by.
   */
  private void checkSizes() {
    double[] ratios =
        IntStream.range(0, shares.length)
            .mapToDouble(row -> variances[row] * sizes[row] / (shares[row] * (1 - shares[row])))
            .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
            .sorted()
            .toArray();
    if (ratios.length == 0 || Math.abs(Math.log(ratios[ratios.length / 2])) <= Math.log(1.5)) {
      return;
    }
    String found =
        "%s: the variances are typically %s times p (1 − p) / n"
            .formatted(table.name(), Numbers.fixed(ratios[ratios.length / 2], 2));
    if (isSizeNamed
        || ratios.length < PooledDesignEffect.FEWEST_VARIANCES
        || VarianceTreatment.of(input.settings()) == VarianceTreatment.GIVEN) {
      input.warn(
          found
              + ", so n is not the effective sample size. The fit uses n and not the variances;"
              + " divide n by that design effect with --derive.");
      return;
    }
    throw new InputException(
        found
            + (maySetSizes()
                ? ". Name the sample sizes with --column n=HEADER, and the design effect is taken"
                    + " from the variances."
                : ", which is more than a proportion's can be. If they are those of percentages,"
                    + " give --derive se=se/100, or the like for a moe or a variance.")
            + " To use the sizes as they stand, give --set variances=given.");
  }

  Proportions proportions() {
    return new Proportions(
        shares,
        sizes,
        maySetSizes() ? variances : table.filled(Double.NaN),
        input.covariates(row -> true, table.rowsWhere(row -> !Double.isNaN(shares[row]))),
        base);
  }

  String sentence() {
    if (areImplied) {
      return input.isTextbook() && !areImpliedAlone()
          ? "The variances of the logits are the file's own, by the delta method."
          : "The effective sample sizes are p (1 − p) over each domain's own variance"
              + (areImpliedAlone() ? ", and are smoothed where they rest on few events." : ".");
    }
    String sentence =
        "The effective sample sizes are those of " + String.join(", or else of ", sources);
    if (capped == 0) {
      return sentence + ".";
    }
    return "%s, cut to the sample size '%s' in the %s where they are above it."
        .formatted(sentence, table.header("n"), capped == 1 ? "1 row" : capped + " rows");
  }

  FileLines lines() {
    return FileLines.ofAreas(
        table.keys("period", "domain"), table.numbers("estimate"), table.variancesIfAny());
  }
}
