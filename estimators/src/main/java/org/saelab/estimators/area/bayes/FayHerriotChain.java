package org.saelab.estimators.area.bayes;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.screening.LeaveOneOut;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/** A chain of FH, FH-V, FHS or FHSC. Unsampled domains are predicted as a draw is recorded. */
final class FayHerriotChain implements Chain {

  private static final int PARTITIONS = 50;
  private static final int PARTITION_INTERVAL = 10;

  /** Some of the latest labellings of the sampled domains. */
  final byte[][] partitions;

  int partitionCount;

  final LeaveOneOut leftOut;

  private final FayHerriotModel model;
  private final int[] sampled;
  private final int[] unsampled;
  private final DesignMatrix slopeCovariates;
  private final Memberships members;
  private final LinkingModel linking;
  private final @Nullable VarianceModel varianceModel;
  private final @Nullable Mixture mixture;
  private final double[] samplingVariances;

  private final Variates variates;
  private final @Nullable OutlierSchedule outlierMoves;
  private int calls;

  FayHerriotChain(FayHerriotModel model, Tuning tuning) {
    this.model = model;
    AreaData data = model.data;
    boolean mixed = model.kind == FayHerriotModel.Kind.FHSC;
    variates = tuning.variates();
    leftOut = new LeaveOneOut(model.options.leavesOneOut() ? data.rows() : 0);
    sampled = data.sampled();
    unsampled =
        IntStream.range(0, data.rows())
            .filter(row -> Double.isNaN(data.estimates()[row]))
            .toArray();
    slopeCovariates = data.covariates().withoutIntercept();
    members = new Memberships(sampled.length, mixed ? model.options.clusters() : 1);
    linking = new LinkingModel(data, model.options.prior(), members, tuning);
    varianceModel =
        model.modelsVariances()
            ? new VarianceModel(data, model.options.shape(), members, tuning)
            : null;
    mixture = mixed ? new Mixture(members, tuning) : null;
    outlierMoves =
        varianceModel == null
            ? null
            : new OutlierSchedule(linking, varianceModel, members, mixture, tuning);
    samplingVariances =
        varianceModel == null
            ? Indices.pick(data.variances(), sampled)
            : varianceModel.samplingVariances;

    partitions = new byte[mixed ? PARTITIONS : 0][sampled.length];
    linking.update(samplingVariances);
  }

  @Override
  public void sweep() {
    if (varianceModel != null) {
      varianceModel.update(linking);
      if (mixture != null) {
        mixture.update(linking, varianceModel);
      }
      if (outlierMoves != null) {
        outlierMoves.sweep();
      }
    }
    linking.update(samplingVariances);
    if (varianceModel != null) {
      varianceModel.revisitOutliers(linking);
    }
  }

  @Override
  public boolean tryHarder() {
    return outlierMoves != null && outlierMoves.tryHarder();
  }

  @Override
  public void record(double[] draw) {
    Scaling scaling = model.scaling;
    double tau = Math.sqrt(linking.variance);
    for (int i = 0; i < sampled.length; i++) {
      draw[sampled[i]] = scaling.restore(linking.theta[i]);
    }
    for (int row : unsampled) {
      draw[row] =
          scaling.restore(
              members.intercepts[predictedCluster()]
                  + slopeCovariates.dot(row, linking.slopes)
                  + tau * variates.normal());
    }
    int at = model.targets();
    for (int row = 0; model.options.exponentiated() && row < at; row++) {
      draw[row] = FastMaths.exp(draw[row]);
    }
    int width = model.data.covariates().width();
    draw[at] = members.average(members.intercepts);
    System.arraycopy(
        linking.slopes, 0, draw, at + width - linking.slopes.length, linking.slopes.length);
    scaling.restoreCoefficients(draw, at);
    at += width;
    draw[at++] = scaling.unit() * tau;
    if (varianceModel != null) {
      draw[at++] = varianceModel.shape;
      draw[at++] = scaling.unit() * scaling.unit() * members.average(members.scales);
      System.arraycopy(varianceModel.gamma, 0, draw, at, varianceModel.gamma.length);
    }
    if (mixture != null) {
      draw[draw.length - 2] = mixture.concentration;
      draw[draw.length - 1] = members.occupied;
    }
  }

  @Override
  public void addMeans(double[] sums) {

    int firstShare = model.targets();
    for (int i = 0; i < sampled.length; i++) {
      double score = (linking.y[i] - linking.theta[i]) / Math.sqrt(samplingVariances[i]);
      sums[firstShare + sampled[i]] += FastMaths.quickNormalShare(score);
    }
    for (int i = 0; model.options.leavesOneOut() && i < sampled.length; i++) {
      leftOut.add(sampled[i], linking.residual(i), linking.variance + samplingVariances[i]);
    }
    if (varianceModel != null) {
      for (int i = 0; i < sampled.length; i++) {
        sums[sampled[i]] += varianceModel.expected(i, 2.5);
      }
      for (int row : unsampled) {
        sums[row] +=
            members.scales[predictedCluster()]
                * FastMaths.exp(model.data.varianceCovariates().dot(row, varianceModel.gamma));
      }
    }
    if (mixture != null && calls++ % PARTITION_INTERVAL == 0) {
      byte[] partition = partitions[partitionCount++ % PARTITIONS];
      for (int i = 0; i < partition.length; i++) {
        partition[i] = (byte) members.labels[i];
      }
    }
  }

  private int predictedCluster() {
    return mixture == null ? 0 : mixture.predict();
  }
}
