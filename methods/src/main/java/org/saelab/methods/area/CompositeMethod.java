package org.saelab.methods.area;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.composite.EstimatedShrinkage;
import org.saelab.estimators.composite.Shrinkage;
import org.saelab.estimators.composite.SyntheticModel;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** A weighted mean of the direct and the synthetic estimate; see {@link Shrinkage}. */
public final class CompositeMethod extends BuiltInMethod {
  private static final Setting<String> WEIGHTING =
      Setting.choice(
          "weighting",
          "the rule for the direct estimate's weight",
          "mse",
          "james-stein",
          "sample-size");

  private static final Setting<Double> DELTA =
      Setting.number(
          "size_delta",
          "1",
          0.01,
          100,
          "under weighting=sample-size, the multiple of its expected sample from which a domain"
              + " keeps its direct estimate");

  public CompositeMethod() {
    super(
        "composite",
        "A mean of the direct and synthetic estimates, by MSE, James-Stein or sample-size weights",
        Set.of(Need.REGRESSION),
        SyntheticFit.traits());
  }

  @Override
  public List<Setting<?>> settings() {
    return concat(SyntheticFit.SETTINGS, WEIGHTING, DELTA);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    SyntheticFit synthetic = new SyntheticFit(problem, context);
    double[] shrinkages = shrinkages(synthetic.model(), problem, context);
    double[] direct = synthetic.model().data().estimates();
    Arrays.setAll(shrinkages, row -> Double.isNaN(direct[row]) ? 1 : shrinkages[row]);
    boolean[] isExact = exactRows(problem, context);
    return synthetic
        .shrunk(shrinkages)
        .column(
            "direct_weight",
            ArrayMaths.tabulate(direct.length, row -> isExact[row] ? 1 : 1 - shrinkages[row]))
        .build();
  }

  private static double[] shrinkages(SyntheticModel model, Problem problem, FitContext context) {
    boolean isAsPrinted = Textbook.isOn(context.settings());
    return switch (context.settings().get(WEIGHTING)) {
      case "mse" ->
          isAsPrinted ? EstimatedShrinkage.byOwnMse(model) : EstimatedShrinkage.byPooledMse(model);
      case "james-stein" -> {
        // The stand-in variance of an exact row is so small that it alone would set the weight.
        boolean[] isExact = exactRows(problem, context);
        int[] rows = Arrays.stream(model.data().sampled()).filter(row -> !isExact[row]).toArray();
        yield isAsPrinted
            ? EstimatedShrinkage.jamesStein(model, rows)
            : EstimatedShrinkage.standardisedJamesStein(model, rows);
      }
      default ->
          Shrinkage.bySampleSize(
              SampleCoverage.of(problem, model.data(), context), context.settings().get(DELTA));
    };
  }

  /** Tells which rows keep their direct estimates, which the treatment of variances sees to. */
  private static boolean[] exactRows(Problem problem, FitContext context) {
    boolean isUntreated =
        Textbook.isOn(context.settings())
            && VarianceTreatment.of(context.settings()) == VarianceTreatment.GIVEN;
    Optional<SampleFacts> facts = isUntreated ? Optional.empty() : problem.find(Need.SAMPLE_FACTS);
    return facts.map(SampleFacts::isExact).orElseGet(() -> new boolean[problem.rows()]);
  }
}
