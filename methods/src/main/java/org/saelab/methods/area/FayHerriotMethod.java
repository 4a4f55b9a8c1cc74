package org.saelab.methods.area;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.bayes.CoClustering;
import org.saelab.estimators.area.bayes.FayHerriotModel;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/**
 * The four Bayesian models of Gershunskaya and Savitsky, section 2; see {@link FayHerriotModel}.
 */
public final class FayHerriotMethod extends BuiltInMethod {
  public static final SmallAreaMethod FH =
      new FayHerriotMethod(
          FayHerriotModel.Kind.FH, "Bayesian Fay-Herriot, with the variances taken as known");
  public static final SmallAreaMethod FH_V =
      new FayHerriotMethod(FayHerriotModel.Kind.FH_V, "fh with the variances smoothed first");
  public static final SmallAreaMethod FHS =
      new FayHerriotMethod(FayHerriotModel.Kind.FHS, "Estimates and variances modelled together");
  public static final SmallAreaMethod FHSC =
      new FayHerriotMethod(FayHerriotModel.Kind.FHSC, "fhs with clusters of domains that deviate");

  private static final int MOST_PAIRED_DOMAINS = 500;

  private final FayHerriotModel.Kind kind;

  private FayHerriotMethod(FayHerriotModel.Kind kind, String description) {
    super(
        GaussianSettings.name(kind),
        description,
        Set.of(Need.REGRESSION),
        Trait.PREDICTS_UNSAMPLED,
        Trait.EQUIVARIANT,
        Trait.MAKES_DRAWS,
        Trait.UNDOES_LOGS);
    this.kind = kind;
  }

  @Override
  public List<Setting<?>> settings() {
    return concat(
        GaussianSettings.FAY_HERRIOT,
        GaussianSettings.SCREENING,
        FileSettings.VARIANCE_COVARIATES,
        FileSettings.FDR,
        VarianceTreatment.SETTING,
        Textbook.SETTING);
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits = EnumSet.copyOf(super.traits());
    if (kind == FayHerriotModel.Kind.FH_V) {
      traits.add(Trait.PREFERS_VARIANCE_FUNCTION);
    }
    return traits;
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    if (kind == FayHerriotModel.Kind.FH_V
        && VarianceTreatment.of(context.settings()) != VarianceTreatment.GIVEN) {
      // Its variances have been smoothed before they get here.
      return FH.fit(problem, context);
    }
    AreaData data = data(kind, name(), problem, context);
    FayHerriotModel.Options options =
        GaussianSettings.fayHerriot(context.settings(), context.scalesPriors(), problem.isLogged());

    FayHerriotModel model = new FayHerriotModel(kind, data, options, context.random("smoothing"));
    Posterior posterior = Posterior.sample(model, context.chainPlan(), context.random("chains"));
    Fit.Builder fit = Fit.builder(posterior).used(row -> !Double.isNaN(data.estimates()[row]));
    if (kind != FayHerriotModel.Kind.FH) {
      fit.column(
          CountModel.SMOOTHED_VARIANCE,
          onOriginalScale(model.smoothedVariances(posterior), posterior, problem));
    }
    fit.column(Screening.P_VALUE, model.pValues(posterior));
    if (options.leavesOneOut()) {
      fit.statistic(FitStatistics.LEAVE_ONE_OUT, 1);
    }
    if (kind == FayHerriotModel.Kind.FHSC && context.wantsDetails()) {
      addClusters(fit, new CoClustering(model, posterior), data.sampled(), problem);
    }
    return fit.build();
  }

  /** Returns a problem's data for a kind of model, and refuses options that do not suit it. */
  static AreaData data(
      FayHerriotModel.Kind kind, String method, Problem problem, FitContext context) {
    boolean smoothsVariances = kind != FayHerriotModel.Kind.FH;
    if (!smoothsVariances
        && !problem.get(Need.REGRESSION).isSmoothed()
        && context.settings().find(FileSettings.VARIANCE_COVARIATES).isPresent()) {
      throw new InputException(method + " does not take variance_covariates; fh-v does.");
    }
    AreaData data =
        problem
            .get(Need.REGRESSION)
            .data(
                smoothsVariances
                    ? Regression.NoVariance.MODEL_IT
                    : Regression.NoVariance.LEAVE_OUT);
    if (kind == FayHerriotModel.Kind.FHSC && !data.covariates().hasIntercept()) {
      throw new InputException(
          method + " does not take --no-intercept, as its clusters are intercepts.");
    }
    return data;
  }

  /** Rescales variances in place: the σ² of a log stands for θ² σ² on the original scale. */
  static double[] onOriginalScale(double[] variances, Posterior posterior, Problem problem) {
    for (int row = 0; problem.isLogged() && row < variances.length; row++) {
      variances[row] *= Math.pow(posterior.targets().get(row).mean(), 2);
    }
    return variances;
  }

  private static void addClusters(
      Fit.Builder fit, CoClustering clusters, int[] sampled, Problem problem) {
    int[] partition = clusters.partition();
    double[] cohesion = clusters.cohesion();
    double[] clusterByRow = ArrayMaths.filled(problem.rows(), Double.NaN);
    double[] cohesionByRow = clusterByRow.clone();
    for (int i = 0; i < sampled.length; i++) {
      clusterByRow[sampled[i]] = partition[i];
      cohesionByRow[sampled[i]] = cohesion[i];
    }
    fit.column("cluster", clusterByRow).column("cluster_cohesion", cohesionByRow);
    if (sampled.length <= MOST_PAIRED_DOMAINS) {
      fit.sheet("clusters", pairs(clusters, sampled, problem));
    }
  }

  /** Lists how often each two sampled domains share a cluster. */
  private static Sheet pairs(CoClustering clusters, int[] sampled, Problem problem) {
    record Pair(int first, int second) {}
    List<Pair> pairs = new ArrayList<>();
    for (int first = 0; first < sampled.length; first++) {
      for (int second = first + 1; second < sampled.length; second++) {
        pairs.add(new Pair(first, second));
      }
    }
    return new Sheet(pairs.size())
        .text("domain_a", i -> problem.domain(sampled[pairs.get(i).first()]))
        .text("domain_b", i -> problem.domain(sampled[pairs.get(i).second()]))
        .number("together", i -> clusters.together(pairs.get(i).first(), pairs.get(i).second()));
  }
}
