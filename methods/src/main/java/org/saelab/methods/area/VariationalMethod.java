package org.saelab.methods.area;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.bayes.FayHerriotModel;
import org.saelab.estimators.area.variational.VariationalFayHerriot;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.variational.Advi;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.GaussianSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Trait;

/**
 * The four models of Gershunskaya and Savitsky by early-stopped ADVI; see {@link
 * VariationalFayHerriot}. They are reconstructions, and not estimators for practice.
 */
public final class VariationalMethod extends BuiltInMethod {
  private static final Setting<Double> TOLERANCE =
      Setting.number(
          "vb_tolerance",
          "0.01",
          0,
          1,
          "relative change of the ELBO at which ADVI stops; 0 takes all the steps");
  private static final Setting<Integer> MOST_STEPS =
      Setting.whole("vb_steps", "10000", 1, 10_000_000, "the most steps of ADVI");
  private static final Setting<Double> ETA =
      Setting.number(
          "vb_eta",
          "",
          1e-6,
          100,
          "scale η of ADVI's steps; if not set, 0.1, or for fhsc-vb chosen by trials");
  private static final double USUAL_ETA = 0.1;

  /** The draws are independent, so there is nothing to run on for. */
  private static final ChainPlan DRAWS = ChainPlan.fixed(1000);

  private final FayHerriotModel.Kind kind;

  public VariationalMethod(FayHerriotModel.Kind kind) {
    super(
        GaussianSettings.name(kind) + "-vb",
        "A reconstruction of the paper's "
            + GaussianSettings.name(kind)
            + ", by early-stopped variational Bayes",
        Set.of(Need.REGRESSION),
        Trait.PREDICTS_UNSAMPLED,
        Trait.EQUIVARIANT,
        Trait.UNDOES_LOGS,
        Trait.STOPS_SHORT);
    this.kind = kind;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        TOLERANCE,
        MOST_STEPS,
        ETA,
        GaussianSettings.CLUSTERS,
        FileSettings.VARIANCE_COVARIATES,
        FileSettings.FDR,
        Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    AreaData data = FayHerriotMethod.data(kind, name(), problem, context);
    VariationalFayHerriot model =
        new VariationalFayHerriot(
            kind,
            data,
            context.settings().get(GaussianSettings.CLUSTERS),
            problem.isLogged(),
            plan(context.settings()),
            new Variates(context.random("ascent")));
    Posterior draws = Posterior.sample(model, DRAWS, context.random("draws"));
    Fit.Builder fit =
        Fit.builder(Posterior.estimates(draws.targets(), null))
            .jointErrors(draws::errors)
            .used(row -> !Double.isNaN(data.estimates()[row]));
    if (kind != FayHerriotModel.Kind.FH) {
      fit.column(
          CountModel.SMOOTHED_VARIANCE,
          FayHerriotMethod.onOriginalScale(model.smoothedVariances(draws), draws, problem));
    }
    draws
        .parameters()
        .forEach(
            (name, value) ->
                fit.parameter(name, value.mean(), value.sd(), value.lower(), value.upper()));
    context.warn(
        "%s is a reconstruction of a paper's approximate fit, and is not for practice. Its answer changes with --seed, and can be far from the posterior; %s gives that."
            .formatted(name(), GaussianSettings.name(kind)));
    Advi advi = model.advi();
    FitStatistics.addPredictivePValues(fit, model.pValues(draws), context);
    return fit.note(
            "ADVI stopped after %s steps with η = %s, at an ELBO of %s."
                .formatted(advi.steps(), Numbers.full(advi.eta()), Numbers.fixed(advi.elbo(), 1)))
        .build();
  }

  private Advi.Plan plan(Settings settings) {
    OptionalDouble usual =
        kind == FayHerriotModel.Kind.FHSC ? OptionalDouble.empty() : OptionalDouble.of(USUAL_ETA);
    return new Advi.Plan(
        settings.find(ETA).map(OptionalDouble::of).orElse(usual),
        settings.get(TOLERANCE),
        settings.get(MOST_STEPS));
  }
}
