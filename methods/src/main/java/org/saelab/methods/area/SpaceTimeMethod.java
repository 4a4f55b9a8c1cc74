package org.saelab.methods.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.Eblup;
import org.saelab.estimators.area.SamplingCorrelation;
import org.saelab.estimators.spatial.Field;
import org.saelab.estimators.spatial.FieldEblup;
import org.saelab.estimators.spatial.TimeSteps;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.LikelihoodParameters;
import org.saelab.methods.Predicting;
import org.saelab.methods.ResampledErrors;
import org.saelab.methods.settings.ErrorSettings;
import org.saelab.methods.settings.SamplingRho;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;
import org.saelab.studies.spi.Trait;
import org.saelab.tables.maps.Neighbours;

/**
 * The EBLUPs that borrow from neighbours, from other periods, or from both; see {@link FieldEblup}.
 */
public final class SpaceTimeMethod extends BuiltInMethod implements Predicting {
  public static final SpaceTimeMethod SPATIAL =
      new SpaceTimeMethod(
          "fh-spatial",
          "The Fay-Herriot EBLUP with effects that neighbours share (SAR)",
          List.of("sigma2_u", "rho"),
          Set.of(Need.REGRESSION, Need.NEIGHBOURS));
  public static final SpaceTimeMethod RAO_YU =
      new SpaceTimeMethod(
          "rao-yu",
          "Rao and Yu's EBLUP, which borrows from each area's other periods",
          List.of("sigma2_u", "", "sigma2_time", "rho_time"),
          Set.of(Need.REGRESSION, Need.PERIODS));
  public static final SpaceTimeMethod SPATIO_TEMPORAL =
      new SpaceTimeMethod(
          "fh-spatio-temporal",
          "The EBLUP that borrows from both neighbours and other periods",
          List.of("sigma2_u", "rho_space", "sigma2_time", "rho_time"),
          Set.of(Need.REGRESSION, Need.NEIGHBOURS, Need.PERIODS));

  private static final Setting<String> METHOD =
      Setting.choice("method", "estimator of the variances and correlations", "reml", "ml");

  /** The place of rho_time in δ. */
  private static final int RHO_TIME = 3;

  /** The names of δ; blank for a correlation that the model lacks. */
  private final List<String> parameters;

  private SpaceTimeMethod(
      String name, String description, List<String> parameters, Set<Need<?>> needs) {
    super(name, description, needs, Trait.PREDICTS_UNSAMPLED, Trait.EQUIVARIANT);
    this.parameters = parameters;
  }

  @Override
  public List<Setting<?>> settings() {
    List<Setting<?>> settings =
        new ArrayList<>(
            List.of(
                METHOD,
                ErrorSettings.MSE,
                ErrorSettings.INTERVAL,
                ErrorSettings.REPLICATES_ON_REQUEST));
    if (needs().contains(Need.PERIODS)) {
      settings.add(SamplingRho.SETTING);
    }
    settings.addAll(List.of(VarianceTreatment.SETTING, Textbook.SETTING));
    return settings;
  }

  @Override
  public Fitted fitModel(Problem problem, FitContext context) {
    AreaData data = problem.get(Need.REGRESSION).data(Regression.NoVariance.LEAVE_OUT);
    Indices.Coding areas = Indices.code(problem.rows(), problem::domain);
    int[] times = needs().contains(Need.PERIODS) ? times(problem, data, areas, context) : null;
    boolean isRestricted = context.settings().get(METHOD).equals("reml");
    // Two periods show a variance and one covariance, and only neighbours could tell a third.
    boolean holdsRho =
        times != null && !needs().contains(Need.NEIGHBOURS) && mostPeriods(data, areas) == 2;
    Field field = new Field(neighbours(problem, areas), areas.codes(), times, !holdsRho);
    SamplingCorrelation correlation =
        times == null
            ? SamplingCorrelation.NONE
            : SamplingCorrelation.of(
                areas.codes(), times, data.sampled(), context.settings().get(SamplingRho.SETTING));
    FieldEblup eblup = new FieldEblup(field, data, correlation, isRestricted);
    if (times == null && !eblup.isInside(0)) {
      return plain(data, problem.get(Need.REGRESSION).isSmoothed(), isRestricted, context);
    }
    FieldEblup.Errors errors = eblup.errors(/* averages= */ !Textbook.isOn(context.settings()));
    Estimates estimates = errors.estimates();
    String shortfall =
        eblup.hasConverged() ? null : "the search for the greatest likelihood did not settle";
    Fit.Builder fit =
        Fit.builder(new Estimates(estimates.values(), estimates.columns(), shortfall))
            .jointErrors(errors.joint())
            .used(row -> !Double.isNaN(data.estimates()[row]))
            .statistic(FitStatistics.ZERO_MODEL_VARIANCE, eblup.isInside(0) ? 0 : 1);
    if (context.wantsDetails()) {
      LikelihoodParameters.addCoefficients(fit, data.covariates().names(), eblup.coefficients());
      List<String> names = new ArrayList<>(parameters);
      if (holdsRho) {
        names.set(RHO_TIME, "");
        fit.note(
            "No domain has estimates for more than two periods, which cannot tell a drifting"
                + " effect from a lasting one. So rho_time is held at 0, and sigma2_u is all that"
                + " two periods share.");
      }
      addParameters(fit, names, errors.parameters());
      LikelihoodParameters.addCriteria(fit, eblup.criteria());
      warnOfBounds(eblup, names, errors, context);
      if (errors.isBarelyIdentified()) {
        describeErrors(fit, context);
      }
    }
    return new Fitted(fit.build(), eblup);
  }

  private int[][] neighbours(Problem problem, Indices.Coding areas) {
    List<int[]> pairs = new ArrayList<>();
    int[][] ofRows =
        needs().contains(Need.NEIGHBOURS) ? problem.get(Need.NEIGHBOURS) : new int[0][];
    for (int area = 0; ofRows.length > 0 && area < areas.count(); area++) {
      for (int other : ofRows[areas.firsts()[area]]) {
        pairs.add(new int[] {area, areas.codes()[other]});
      }
    }
    return Neighbours.links(areas.count(), pairs);
  }

  /**
   * Returns the periods in steps of their common spacing, so that dates a year apart are one step.
   */
  private int[] times(Problem problem, AreaData data, Indices.Coding areas, FitContext context) {
    int[] periods = problem.get(Need.PERIODS);
    problem.check(
        "the periods",
        () -> {
          if (mostPeriods(data, areas) < 2) {
            throw new InputException(
                name() + " needs areas with estimates for at least 2 periods, and there is none.");
          }
        });
    TimeSteps steps = TimeSteps.of(periods);
    if (steps.spacing() > 1) {
      context.inform(
          "all periods lie a multiple of "
              + steps.spacing()
              + " apart, so rho_time and sampling_rho are correlations over that span.");
    }
    int[] times = steps.times();
    int[] distinct = Arrays.stream(times).distinct().sorted().toArray();
    int gap =
        IntStream.range(1, distinct.length).map(t -> distinct[t] - distinct[t - 1]).max().orElse(1);
    if (gap > 1) {
      context.warn(
          "the periods are not evenly spaced: two that follow each other lie "
              + gap
              + " steps apart. If they should not, number them 1, 2, 3 and so on.");
    }
    return times;
  }

  /** Returns the greatest number of periods in which an area has an estimate. */
  private static int mostPeriods(AreaData data, Indices.Coding areas) {
    int[] counts = new int[areas.count()];
    for (int row : data.sampled()) {
      counts[areas.codes()[row]]++;
    }
    return Arrays.stream(counts).max().orElse(0);
  }

  private static Fitted plain(
      AreaData data, boolean isSmoothed, boolean isRestricted, FitContext context) {
    context.warn(
        "the variance of the spatial effects is estimated as zero, so rho means nothing. The plain"
            + " Fay-Herriot model is fitted instead.");
    return EblupMethod.fit(
        data, isSmoothed, isRestricted ? Eblup.Method.REML : Eblup.Method.ML, "sigma2_u", context);
  }

  private static void addParameters(Fit.Builder fit, List<String> names, Estimates delta) {
    for (int j = 0; j < names.size(); j += 2) {
      LikelihoodParameters.add(fit, names.get(j), delta, j, 0, Double.POSITIVE_INFINITY);
      if (!names.get(j + 1).isEmpty()) {
        LikelihoodParameters.add(fit, names.get(j + 1), delta, j + 1, -1, 1);
      }
    }
  }

  private static void warnOfBounds(
      FieldEblup eblup, List<String> names, FieldEblup.Errors errors, FitContext context) {
    for (int j = 0; j < names.size(); j += 2) {
      if (!eblup.isInside(j)) {
        context.warn(
            names.get(j) + " is estimated as zero, so the model is fitted without those effects.");
      } else if (!eblup.isInside(j + 1) && !names.get(j + 1).isEmpty()) {
        context.warn(
            "%s ran to its bound, %s, and is held there. A trend that the covariates miss can cause this."
                .formatted(
                    names.get(j + 1), Numbers.fixed(errors.parameters().values()[j + 1], 3)));
      }
    }
  }

  private static void describeErrors(Fit.Builder fit, FitContext context) {
    String mse = ResampledErrors.chosenMse(context, ErrorSettings.ANALYTIC);
    if (!mse.equals(ErrorSettings.ANALYTIC)) {
      context.warn(
          "the variance parameters are barely identified, so the MSE of the "
              + mse
              + " can be far off.");
    } else if (Textbook.isOn(context.settings())) {
      context.warn(
          "the variance parameters are barely identified, so the textbook's MSE can be far off."
              + " Without textbook=yes it allows for that.");
    } else {
      fit.note(
          "The variance parameters are barely identified, so each MSE is averaged over the values"
              + " of them that the data allow.");
    }
  }
}
