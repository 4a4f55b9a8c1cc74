package org.saelab.methods.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.settings.CountSettings;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Counts;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/**
 * The count models of Savitsky, Gershunskaya and Crankshaw, section 2; see {@link CountModel}. All
 * but MV fit each period apart.
 */
public final class CountMethod extends BuiltInMethod {
  public static final SmallAreaMethod CS =
      new CountMethod(
          "cs", "Counts and their variances modelled together, benchmarked", CountModel.Kind.CS);
  public static final SmallAreaMethod CS_FV =
      new CountMethod(
          "cs-fv", "Counts with variances taken as known, benchmarked", CountModel.Kind.CS_FV);
  public static final SmallAreaMethod MV =
      new CountMethod("mv", "cs over several periods, tied by random walks", CountModel.Kind.MV);

  /**
   * Where a row's answer is.
   *
   * @param means the posterior's {@link CountModel#means}
   * @param target the row's place in the model
   */
  private record Place(CountModel model, Posterior posterior, double[] means, int target) {
    double smoothedVariance() {
      return Math.exp(means[target]);
    }

    double chanceBelow() {
      return means[model.targets() + target];
    }

    CountModel.Use use() {
      return model.use(target);
    }

    boolean lacksVariance() {
      return Math.rint(model.data().areas().get(target).estimate()) > 0
          && use() != CountModel.Use.FULL;
    }
  }

  private final CountModel.Kind kind;

  private CountMethod(String name, String description, CountModel.Kind kind) {
    super(
        name,
        description,
        kind == CountModel.Kind.MV ? Set.of(Need.COUNTS, Need.PERIODS) : Set.of(Need.COUNTS),
        Trait.PREDICTS_UNSAMPLED,
        Trait.MAKES_DRAWS);
    this.kind = kind;
  }

  @Override
  public List<Setting<?>> settings() {
    List<Setting<?>> settings = new ArrayList<>(CountSettings.all("keep"));
    if (kind == CountModel.Kind.CS_FV) {
      settings.add(CountSettings.KNOWN);
    }
    settings.add(FileSettings.FDR);
    settings.add(Textbook.SETTING);
    return settings;
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Counts counts = problem.get(Need.COUNTS);
    if (kind != CountModel.Kind.CS_FV) {
      counts.requireSizes();
    }
    CountData bare = new CountData(counts.areas(), DesignMatrix.of(0, false, Map.of()));
    CountData data =
        new CountData(bare.areas(), counts.covariates(model(bare, context).usedDomains()));
    List<int[]> parts =
        kind == CountModel.Kind.MV
            ? List.of(IntStream.range(0, data.areas().size()).toArray())
            : data.periods();
    List<CountModel> models = new ArrayList<>();
    List<String> prefixes = new ArrayList<>();
    for (int[] part : parts) {
      CountModel model = model(data.select(part), context);
      String period = counts.periodName(model.data().areas().get(0).time());
      if (parts.size() > 1) {
        problem.check(
            "period " + period,
            () -> model.data().covariates().requireEstimable(model.usedDomains()));
      }
      models.add(model);
      prefixes.add(parts.size() > 1 ? period + ":" : "");
    }
    Place[] places = new Place[problem.rows()];
    List<Posterior> posteriors = new ArrayList<>();
    for (int p = 0; p < parts.size(); p++) {
      CountModel model = models.get(p);
      Posterior posterior =
          Posterior.sample(model, context.chainPlan(), context.random("chains " + p));
      posteriors.add(posterior);
      double[] means = posterior.means(0, model.means());
      for (int target = 0; target < model.targets(); target++) {
        int row = counts.rowOf(parts.get(p)[target]);
        if (row >= 0) {
          places[row] = new Place(model, posterior, means, target);
        }
      }
    }
    Fit.Builder fit =
        gather(places, Estimates.shortfallOf(posteriors, Posterior::shortfall), context);
    for (int p = 0; p < parts.size(); p++) {
      fit.chains(posteriors.get(p), prefixes.get(p));
    }
    return fit.build();
  }

  private CountModel model(CountData data, FitContext context) {
    Settings settings = context.settings();
    CountModel model =
        CountSettings.model(settings, kind, data, context.scalesPriors(), context.wantsDetails());
    if (kind != CountModel.Kind.CS_FV) {
      return model;
    }
    String known =
        settings
            .find(CountSettings.KNOWN)
            .orElse(CountSettings.usuallyKnown(Textbook.isOn(settings)));
    return known.equals("cv2") ? model.readAs(CountModel.Reading.KNOWN_CV2) : model;
  }

  private Fit.Builder gather(Place[] places, @Nullable String shortfall, FitContext context) {
    List<Marginal> summaries = new ArrayList<>();
    for (Place place : places) {
      summaries.add(place.posterior().targets().get(place.target()));
    }
    IntPredicate used = row -> places[row].use() != CountModel.Use.NONE;
    Fit.Draws draws =
        new Fit.Draws(summaries, row -> places[row].posterior().draws(places[row].target()));
    Fit.Builder fit = Fit.builder(draws, shortfall).used(used);
    boolean variancesAreKnown = kind == CountModel.Kind.CS_FV;
    if (!variancesAreKnown) {
      fit.column(
          CountModel.SMOOTHED_VARIANCE,
          Arrays.stream(places).mapToDouble(Place::smoothedVariance).toArray());
    }
    if (context.wantsDetails()) {
      double[] chances = Arrays.stream(places).mapToDouble(Place::chanceBelow).toArray();
      FitStatistics.addPredictivePValues(fit, Screening.pValues(chances, used), context);
    }
    context.warnOfRows(
        row -> places[row].lacksVariance(),
        "the variance is zero or missing, so "
            + (variancesAreKnown
                ? "the row is treated as unsampled"
                : "the count is used without it"));
    return fit;
  }
}
