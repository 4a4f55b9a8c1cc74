package org.saelab.studies.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saelab.estimators.indicator.DirectIndicators;
import org.saelab.estimators.indicator.WeightedIndicators;
import org.saelab.estimators.internal.unit.Statistic;
import org.saelab.population.InputException;
import org.saelab.results.table.Numbers;
import org.saelab.studies.engine.Inputs;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Covariances;
import org.saelab.studies.spi.Indicator;
import org.saelab.studies.spi.Parameters;

/** Makes a study's targets from their names. */
final class Targets {
  private static final List<String> BUILT_IN =
      List.of("mean", "total", "headcount", "poverty_gap", "gini", "q50");
  private static final Pattern QUANTILE = Pattern.compile("q(\\d{1,2}(\\.\\d{1,6})?)");

  private static final Indicator GINI = WeightedIndicators::gini;

  /** The mean or total of a function of each unit's y. */
  private record Linear(Statistic statistic) implements Target {
    @Override
    public String name() {
      return statistic.name();
    }

    @Override
    public boolean isTotal() {
      return statistic.kind() == Statistic.Kind.TOTAL;
    }

    @Override
    public double[] truths(List<double[]> values) {
      Indicator indicator = isTotal() ? WeightedIndicators::total : WeightedIndicators::mean;
      return unweighted(indicator, values.stream().map(this::transformed).toList());
    }

    @Override
    public DirectIndicators.Result direct(DirectIndicators sample, double[] y) {
      return isTotal() ? sample.total(transformed(y)) : sample.mean(transformed(y));
    }

    @Override
    public Optional<Covariances> covariances(DirectIndicators sample, double[] y) {
      return Optional.of(
          rows ->
              isTotal()
                  ? sample.totalCovariances(transformed(y), rows)
                  : sample.meanCovariances(transformed(y), rows));
    }

    private double[] transformed(double[] y) {
      return Arrays.stream(y).map(statistic::ofUnit).toArray();
    }
  }

  private record Quantile(String name, double share) implements Target {
    @Override
    public Statistic statistic() {
      return Statistic.of(name, Statistic.Kind.STEP_QUANTILE, share);
    }

    @Override
    public double[] truths(List<double[]> values) {
      return unweighted((y, weights) -> WeightedIndicators.quantile(y, weights, share), values);
    }

    @Override
    public DirectIndicators.Result direct(DirectIndicators sample, double[] y) {
      return sample.quantile(y, share);
    }
  }

  /** Any other indicator. The source names it in messages. */
  private record Jackknifed(String name, Indicator indicator, String source) implements Target {
    @Override
    public Statistic statistic() {
      return indicator.equals(GINI)
          ? Statistic.of(name, Statistic.Kind.GINI, 0)
          : new Statistic(name, Statistic.Kind.OWN, 0, indicator::ofEach);
    }

    @Override
    public double[] truths(List<double[]> values) {
      double[] truths = UserCalls.of(source, () -> unweighted(indicator, values));
      for (int set = 0; set < truths.length; set++) {
        if (!Double.isFinite(truths[set])) {
          throw new InputException(
              "%s: it returns no number for the %s units of a domain's population."
                  .formatted(source, values.get(set).length));
        }
      }
      return truths;
    }

    @Override
    public DirectIndicators.Result direct(DirectIndicators sample, double[] y) {
      return UserCalls.of(source, () -> sample.jackknifed(y, this::finiteOrMissing));
    }

    private double[] finiteOrMissing(List<double[]> values, List<double[]> weights) {
      return Arrays.stream(indicator.ofEach(values, weights))
          .map(one -> Double.isFinite(one) ? one : Double.NaN)
          .toArray();
    }
  }

  private Targets() {}

  /** Without any named, the one target is the statistic, under the name of the column studied. */
  static List<Target> of(Settings settings, String y, Parameters parameters, Inputs inputs) {
    List<String> names = SurveySettings.names(settings, SurveySettings.TARGETS);
    if (names.isEmpty()) {
      return List.of(meanOrTotal(y, settings.get(SurveySettings.STATISTIC)));
    }
    SurveySettings.refuse(
        settings, List.of(SurveySettings.STATISTIC), "beside targets; name total among those");
    List<Target> targets = new ArrayList<>();
    for (String name : names) {
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new InputException("the target '" + name + "' is repeated; keep one of the two.");
      }
      Setting<Path> file = SurveySettings.targetFile(name);
      Optional<Indicator> own =
          settings.texts().containsKey(file.key())
              ? inputs.code(file, settings, Indicator.class)
              : Optional.empty();
      targets.add(
          own.isPresent()
              ? new Jackknifed(
                  name,
                  own.get().with(parameters),
                  settings.find(file).map(Path::toString).orElse("the target " + name))
              : builtIn(name, settings));
    }
    return targets;
  }

  /** Tells whether all of some targets are means or totals of a function of y. */
  static boolean areLinear(String names) {
    return names.matches("(\\s*(mean|total|headcount|poverty_gap)\\s*(,|$))*");
  }

  /**
   * With the line z, the headcount is the mean of 1(y < z), and the gap that of (1 − y / z) 1(y <
   * z).
   */
  private static Target builtIn(String name, Settings settings) {
    Matcher quantile = QUANTILE.matcher(name);
    if (quantile.matches() && Double.parseDouble(quantile.group(1)) > 0) {
      return new Quantile(name, Double.parseDouble(quantile.group(1)) / 100);
    }
    return switch (name) {
      case "mean", "total" -> meanOrTotal(name, name);
      case "gini" -> new Jackknifed(name, GINI, "the target gini");
      case "headcount", "poverty_gap" -> poverty(name, settings);
      default -> throw InputException.unknown("target", name, BUILT_IN);
    };
  }

  private static Target meanOrTotal(String name, String kind) {
    return new Linear(
        Statistic.of(name, kind.equals("total") ? Statistic.Kind.TOTAL : Statistic.Kind.MEAN, 0));
  }

  private static Target poverty(String name, Settings settings) {
    SurveySettings.require(settings, "the target " + name, List.of(SurveySettings.LINE));
    double line = settings.get(SurveySettings.LINE);

    if (name.equals("headcount")) {
      return new Linear(Statistic.of(name, Statistic.Kind.HEADCOUNT, line));
    }
    if (!(line > 0)) {
      throw new InputException(
          "the target poverty_gap needs a positive line, and not " + Numbers.full(line) + ".");
    }
    return new Linear(Statistic.of(name, Statistic.Kind.POVERTY_GAP, line));
  }

  private static double[] unweighted(Indicator indicator, List<double[]> values) {
    List<double[]> weights = new ArrayList<>();
    for (double[] set : values) {
      double[] ones = new double[set.length];
      Arrays.fill(ones, 1);
      weights.add(ones);
    }
    return indicator.ofEach(values, weights);
  }
}
