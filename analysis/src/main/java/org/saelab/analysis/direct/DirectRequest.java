package org.saelab.analysis.direct;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Request;
import org.saelab.core.request.Threads;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.survey.calibration.CalibrationFunction;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.sampling.DesignKind;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.tables.FileOptions;

/** What the command direct is asked. Columns are named by their headers. */
@Command(
    name = "direct",
    help =
        "Estimate totals, means, ratios, proportions or indicators by domain from a survey's"
            + " microdata.")
public record DirectRequest(
    @Option(
            label = "FILE",
            positional = true,
            required = true,
            help = "A table with a row for each sampled unit.")
        Path file,
    @Option(label = "DIR", required = true, help = "A new folder for the results.")
        @Nullable Path out,
    @Option(label = "COLUMN", required = true, commas = true, help = "The variables.")
        List<String> y,
    @Option(label = "COLUMN", help = "The weights (default: 1 over --probability).") String weight,
    @Option(
            label = "NAME",
            required = true,
            help = "total, mean, ratio, proportion, quantile, gini, headcount or poverty_gap.")
        Statistic statistic,
    @Option(label = "COLUMN", help = "The denominator of a ratio.") @Nullable String denominator,
    @Option(
            label = "Q",
            commas = true,
            help = "The quantiles, such as 0.1,0.5 (default: the median).")
        List<Double> quantiles,
    @Option(
            label = "COLUMN",
            commas = true,
            keepsSpaces = true,
            help = "The columns that define domains.")
        List<String> domain,
    DesignOptions design,
    @Option(
            label = "PATTERN",
            help =
                "Columns of replicate weights: a pattern such as 'BRRWT*', a range such as"
                    + " rep1-rep80, or a list.")
        @Nullable String replicateWeights,
    @Option(help = "The replicate columns hold factors that multiply the weight.")
        boolean replicateFactors,
    @Option(
            label = "METHOD",
            help =
                "linearisation, brr, jackknife, sdr, bootstrap, cube or local-pivotal. Without"
                    + " replicate weights, those of brr and jackknife are built from the design.")
        @Nullable Variance variance,
    @Option(
            label = "COLUMN",
            commas = true,
            help =
                "For cube and local-pivotal: the columns that the sample was balanced on or spread"
                    + " over.")
        List<String> balance,
    @Option(label = "K", help = "Fay's factor for BRR (default: 0).") @Nullable Double fay,
    @Option(
            label = "C",
            commas = true,
            help = "The factor of the squared deviations: one, or one for each replicate.")
        List<Double> replicateScale,
    @Option(
            label = "COLUMN",
            commas = true,
            keepsSpaces = true,
            help = "Replace the variances by projections from these larger domains.")
        List<String> smoothBy,
    @Option(help = "Project the variances themselves, and not those of the logs.")
        boolean smoothPlain,
    @Option(
            label = "TOTALS",
            help = "Adjust the weights to a table of known totals: variable, level, total.")
        @Nullable Path calibrate,
    @Option(label = "METHOD", help = "linear (default), raking or logit.")
        CalibrationFunction.@Nullable Kind calibration,
    @Option(
            label = "L,U",
            commas = true,
            help = "For logit: the least and greatest ratio of a new weight to the old.")
        List<Double> bounds,
    @Option(
            label = "KEY=VALUE",
            help =
                "line=Z, the poverty line; or textbook=yes, for normal intervals and the textbook's"
                    + " rules.")
        Map<String, String> set,
    Threads threads,
    FileOptions files)
    implements Request {

  private static final int MOST_VARIABLES = 50;

  /** A textbook that is not given is blank, which leaves it to the folder. */
  private static final List<Setting<?>> SETTINGS =
      List.of(FileSettings.LINE, Textbook.SETTING.withDefault(""));

  /** The statistics. */
  public enum Statistic {
    TOTAL,
    MEAN,
    RATIO,
    /** The share of a logical variable, or of each level of a categorical one. */
    PROPORTION,
    QUANTILE,
    /** The share of units below the poverty line. */
    HEADCOUNT,
    POVERTY_GAP,
    GINI;

    /** Tells whether it rests on the order of one variable, so that no weight may be negative. */
    boolean ranksUnits() {
      return this == QUANTILE || this == GINI;
    }

    boolean hasLine() {
      return this == HEADCOUNT || this == POVERTY_GAP;
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The ways to a variance. */
  public enum Variance {
    LINEARISATION,
    BRR,
    JACKKNIFE,
    /** Successive-difference replicate weights, as in the ACS and CPS. */
    SDR,
    BOOTSTRAP,
    CUBE,
    LOCAL_PIVOTAL;

    /** Returns the balanced or well-spread design whose estimator this is, if any. */
    @Nullable DesignKind design() {
      return this == CUBE
          ? DesignKind.CUBE
          : this == LOCAL_PIVOTAL ? DesignKind.LOCAL_PIVOTAL : null;
    }

    boolean isLinearised() {
      return this == LINEARISATION || design() != null;
    }
  }

  public DirectRequest {
    for (double q : quantiles) {
      refuse(
          !(q > 0 && q < 1),
          "--quantiles takes numbers between 0 and 1, such as 0.1,0.5, not "
              + Numbers.full(q)
              + ".");
    }
    refuse(
        Set.copyOf(quantiles).size() < quantiles.size() || quantiles.size() > 100,
        "--quantiles takes up to 100 numbers, each of them once.");
    refuse(
        calibrate == null && (calibration != null || !bounds.isEmpty()),
        "--calibration and --bounds need --calibrate TOTALS.");
    function(calibration, bounds);
    refuse(
        (statistic == Statistic.RATIO) != (denominator != null),
        "--statistic ratio and --denominator go together.");
    refuse(
        y.isEmpty() || Set.copyOf(y).size() < y.size() || y.size() > MOST_VARIABLES,
        "--y takes up to " + MOST_VARIABLES + " columns, each of them once.");
    refuse(
        statistic == Statistic.QUANTILE ? y.size() > 1 : !quantiles.isEmpty(),
        "--quantiles goes with --statistic quantile, which takes one column in --y.");
    refuse(
        statistic.hasLine() != settings(set).find(FileSettings.LINE).isPresent(),
        "--statistic headcount or poverty_gap and --set line=Z go together.");
    refuse(
        statistic == Statistic.GINI && y.size() > 1, "--statistic gini takes one column in --y.");
  }

  /** Tells whether the figures are to be the textbook's, with normal intervals. */
  boolean isTextbook() {
    return Textbook.isOn(settings(set));
  }

  boolean namesTextbook() {
    return !settings(set).isDefault(Textbook.KEY);
  }

  Optional<Double> line() {
    return settings(set).find(FileSettings.LINE);
  }

  CalibrationFunction calibrationFunction() {
    return function(calibration, bounds);
  }

  String calibrationName() {
    return calibrationFunction().kind().name().toLowerCase(Locale.ROOT);
  }

  /** A key may have "direct." before it. */
  private static Settings settings(Map<String, String> given) {
    Map<String, String> bare = new LinkedHashMap<>();
    given.forEach((key, value) -> bare.put(key.replaceFirst("^direct\\.", ""), value));
    return Settings.of(SETTINGS).with(bare);
  }

  /** Bounds alone ask for the logit. */
  private static CalibrationFunction function(
      CalibrationFunction.@Nullable Kind named, List<Double> bounds) {
    CalibrationFunction.Kind usual =
        bounds.isEmpty() ? CalibrationFunction.Kind.LINEAR : CalibrationFunction.Kind.LOGIT;
    CalibrationFunction.Kind kind = named == null ? usual : named;
    if (kind != CalibrationFunction.Kind.LOGIT) {
      refuse(!bounds.isEmpty(), "--bounds goes with --calibration logit.");
      return new CalibrationFunction(kind, Double.NaN, Double.NaN);
    }
    double lower = bounds.size() == 2 ? bounds.get(0) : Double.NaN;
    double upper = bounds.size() == 2 ? bounds.get(1) : Double.NaN;
    refuse(
        !(lower < 1 && upper > 1 && Double.isFinite(upper - lower)),
        "--calibration logit needs --bounds L,U with L below 1 and U above 1, such as 0.5,2.");
    return new CalibrationFunction(kind, lower, upper);
  }

  static void refuse(boolean isWrong, String message) {
    if (isWrong) {
      throw new InputException(message);
    }
  }
}
