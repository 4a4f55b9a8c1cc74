package org.saelab.analysis.direct;

import static org.saelab.analysis.direct.DirectRequest.refuse;

import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.design.DesignColumns;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.analysis.direct.DirectRequest.Variance;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.survey.BuiltReplicates;
import org.saelab.estimators.survey.Linearisation;
import org.saelab.estimators.survey.LonePsu;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.replicate.ReplicateWeights;

/**
 * The way to a survey's variances that some options ask for, once they are known to agree.
 *
 * @param isAssumed whether BRR is only a guess, which the weights must bear out
 */
record VarianceChoice(
    Variance kind,
    double fay,
    List<Double> scales,
    boolean hasFactors,
    LonePsu lonePsu,
    boolean isAssumed) {
  static VarianceChoice of(DirectRequest asked) {
    DesignOptions design = asked.design();
    double fay = Objects.requireNonNullElse(asked.fay(), 0.0);
    refuse(!(fay >= 0 && fay < 1), "--fay must be at least 0 and below 1, not " + fay + ".");
    boolean isSupplied = asked.replicateWeights() != null;
    Variance kind =
        Objects.requireNonNullElse(
            asked.variance(),
            isSupplied || asked.fay() != null ? Variance.BRR : Variance.LINEARISATION);
    refuse(asked.fay() != null && kind != Variance.BRR, "--fay is for BRR only.");
    checkBalance(asked, kind.design());
    if (isSupplied) {
      refuse(kind == Variance.LINEARISATION, "linearisation does not use --replicate-weights.");
      refuse(
          design.strata() != null || design.psu() != null || design.fpc() != null,
          "replicate weights already hold the design; leave out --strata, --psu and --fpc.");
    } else {
      refuse(!asked.replicateScale().isEmpty(), "--replicate-scale needs --replicate-weights.");
      refuse(asked.replicateFactors(), "--replicate-factors needs --replicate-weights.");
      refuse(
          kind == Variance.SDR || kind == Variance.BOOTSTRAP,
          "--variance sdr and bootstrap need the file's --replicate-weights.");
      refuse(
          !kind.isLinearised()
              && design.lonePsu() != LonePsu.FAIL
              && design.lonePsu() != LonePsu.CERTAIN,
          "replicates that are built from the design take only --lone-psu fail or certain.");
    }
    return new VarianceChoice(
        kind,
        fay,
        asked.replicateScale(),
        asked.replicateFactors(),
        design.lonePsu(),
        asked.variance() == null && asked.fay() == null && !asked.isTextbook());
  }

  private static void checkBalance(DirectRequest asked, @Nullable DesignKind kind) {
    if (kind == null) {
      refuse(!asked.balance().isEmpty(), "--balance goes with --variance cube or local-pivotal.");
      return;
    }
    DesignOptions design = asked.design();
    String option = "--variance " + kind;
    refuse(asked.balance().isEmpty(), option + " needs --balance, with the design's columns.");
    refuse(design.probability() == null, option + " needs --probability COLUMN.");
    refuse(
        design.psu() != null || design.fpc() != null || asked.replicateWeights() != null,
        option
            + " is for units that were drawn in one stage, and takes the sampling fractions from"
            + " --probability. Leave out --psu, --fpc and --replicate-weights.");
  }

  /**
   * Returns the method for a file without replicate weights, which tells how many replicates it
   * builds.
   */
  SurveyEstimates.Method method(DesignColumns design, IntConsumer built) {
    if (kind.isLinearised()) {
      return new Linearisation(design.stages(), lonePsu);
    }
    refuse(
        design.hasSeveralStages(),
        "replicates are built from one stage. Use linearisation for several, or name the first"
            + " alone in --psu and --fpc.");
    return new BuiltReplicates(
        design.stages(),
        (clusters, weights) -> {
          ReplicateWeights replicates =
              kind == Variance.BRR
                  ? ReplicateWeights.balanced(clusters, weights, fay, ReplicateWeights.MOST)
                  : ReplicateWeights.jackknife(clusters, weights);
          built.accept(replicates.count());
          return replicates;
        });
  }

  static String describe(Variance kind, double fay) {
    return switch (kind) {
      case LINEARISATION -> "linearisation";
      case BRR -> "BRR with Fay factor " + Numbers.full(fay);
      case JACKKNIFE -> "the jackknife";
      case SDR -> "successive differences";
      case BOOTSTRAP -> "the bootstrap";
      case CUBE -> "the cube method's residuals";
      case LOCAL_PIVOTAL -> "local means";
    };
  }
}
