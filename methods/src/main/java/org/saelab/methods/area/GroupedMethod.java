package org.saelab.methods.area;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.grouped.DomainGroup;
import org.saelab.estimators.area.grouped.GroupedModel;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.Groups;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Covariances;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** The four models of Dumbacher and Larsen, sections 4.3 to 4.5; see {@link GroupedModel}. */
public final class GroupedMethod extends BuiltInMethod {
  public static final SmallAreaMethod FH_BY_GROUP =
      new GroupedMethod(
          "fh-by-group", "A Fay-Herriot model of its own in each group", Errors.INDEPENDENT);
  public static final SmallAreaMethod FHCOR =
      new GroupedMethod("fhcor", "fh-by-group with correlated sampling errors", Errors.CORRELATED);
  public static final SmallAreaMethod MFH =
      new GroupedMethod(
          "mfh", "fh-by-group with the coefficients pooled across groups", Errors.INDEPENDENT);
  public static final SmallAreaMethod MFHCOR =
      new GroupedMethod("mfhcor", "mfh with correlated sampling errors", Errors.CORRELATED);

  private static final Setting<String> RESTRICT =
      Setting.choice(
          "restrict", "restrict the posterior to lie above the column raw", "none", "raw");

  /** How the sampling errors within a group are related. */
  private enum Errors {
    INDEPENDENT,
    CORRELATED
  }

  private final Errors errors;

  private GroupedMethod(String name, String description, Errors errors) {
    super(
        name,
        description,
        errors == Errors.CORRELATED
            ? Set.of(Need.REGRESSION, Need.GROUPS, Need.COVARIANCES)
            : Set.of(Need.REGRESSION, Need.GROUPS),
        Trait.PREDICTS_UNSAMPLED,
        Trait.EQUIVARIANT,
        Trait.MAKES_DRAWS,
        Trait.UNDOES_LOGS);
    this.errors = errors;
  }

  @Override
  public Set<Need<?>> needs(Settings settings) {
    Set<Need<?>> needs = new HashSet<>(needs());
    if (isRestricted(settings)) {
      if (settings.find(GaussianSettings.MODEL_DEGREES).isPresent()) {
        throw new InputException("a posterior cannot be restricted when the model errors are t.");
      }
      needs.add(Need.RAW_SUMS);
    }
    return needs;
  }

  @Override
  public List<Setting<?>> settings() {
    return concat(
        GaussianSettings.GROUPED,
        RESTRICT,
        FileSettings.FDR,
        VarianceTreatment.SETTING,
        Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    AreaData data = problem.get(Need.REGRESSION).data(Regression.NoVariance.TAKE_AS_EXACT);
    GroupedModel.Options options =
        GaussianSettings.grouped(
            context.settings(), name(), context.scalesPriors(), problem.isLogged());
    GroupedModel model =
        new GroupedModel(
            data,
            groups(problem, data, options, context),
            options,
            isRestricted(context.settings()) ? problem.get(Need.RAW_SUMS) : null,
            List.copyOf(problem.checkedSets().values()));
    Posterior posterior = Posterior.sample(model, context.chainPlan(), context.random("chains"));
    double[] checks = model.checks(posterior);
    Fit.Builder fit =
        Fit.builder(posterior)
            .used(row -> !Double.isNaN(data.estimates()[row]))
            .note("The posterior predictive p-value of χ² is " + Numbers.fixed(checks[0], 2) + ".");
    FitStatistics.addPredictivePValues(fit, model.pValues(posterior), context);
    int next = 0;
    for (String set : problem.checkedSets().keySet()) {
      fit.statistic(FitStatistics.predictiveCheck(set), checks[next++]);
    }
    return fit.build();
  }

  private static boolean isRestricted(Settings settings) {
    return settings.get(RESTRICT).equals("raw");
  }

  private List<DomainGroup> groups(
      Problem problem, AreaData data, GroupedModel.Options options, FitContext context) {
    Covariances covariances = errors == Errors.CORRELATED ? problem.get(Need.COVARIANCES) : null;
    List<DomainGroup> groups = Groups.of(problem, data, covariances);
    for (DomainGroup group : groups) {
      if (!options.multilevel()) {
        problem.check(
            "group '" + group.name() + "' (mfh would pool it with the others)",
            () -> data.covariates().requireEstimable(group.sampled()));
      } else if (group.sampled().length <= data.covariates().width()) {
        context.warn(
            "group '%s' has %s sampled domains. Its coefficients are pooled with the others', but its σ rests on the prior; see sigma_max."
                .formatted(group.name(), group.sampled().length));
      }
    }
    return groups;
  }
}
