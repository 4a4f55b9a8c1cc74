package org.saelab.estimators.survey;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.indicator.Statistic;

/**
 * The stratified jackknife of an indicator θ in each domain. At each stage, each PSU p of a stratum
 * with n of them is left out in turn, and the others' weights rise by n / (n − 1):
 *
 * <pre>Var(θ̂) = Σ_strata (1 − f) (n − 1) / n Σ_p (θ̂_(p) − θ̂)²</pre>
 *
 * <p>The PSUs that miss a domain all give it the same replicate, which is worked out once. A
 * stratum with one PSU adds nothing, and neither does a replicate that leaves the domain without a
 * value.
 *
 * <p>Under a balanced design the replicates give each unit's influence instead, z = (n − 1) / n
 * (θ̂_(0) − θ̂_(p)), where replicate 0 leaves out a unit of another domain. The design's {@link
 * VarianceForm} then gives the variance.
 */
final class DomainJackknife {
  /** The values that are sent to the indicator at a time, which bounds the memory. */
  private static final int BATCH = 500_000;

  private static final int NO_PSU = -1;

  /**
   * What a replicate's squared deviation is multiplied by, and whose variance it adds to.
   *
   * @param influenced the units to whose influence a share of the deviation adds
   */
  private record Pending(int domain, double scale, int[] influenced, double share) {}

  private final double[] y;
  private final double[] weights;
  private final Stages stages;
  private final Statistic indicator;
  private final double[] values;
  private final double[] variances;
  private final double[] influences;
  private final List<Pending> pending = new ArrayList<>();
  private final List<double[]> pendingValues = new ArrayList<>();
  private final List<double[]> pendingWeights = new ArrayList<>();
  private int pendingSize;

  /** Takes each domain's entries of the sample. */
  DomainJackknife(UnitDesign design, Units units, int[][] members, Statistic indicator) {
    this.indicator = indicator;
    stages = design.stages();
    y = units.y()[0];
    weights = units.weights();
    List<UnitDesign.Stage> byStage = design.byStage();
    values = estimate(members);
    variances = new double[members.length];
    influences = new double[stages.balanced() == null ? 0 : units.count()];
    for (int d = 0; d < members.length; d++) {
      // Sorted once here, the values need no sorting in any replicate.
      int[] entries = members[d].clone();
      IntArrays.stableSort(entries, (first, second) -> Double.compare(y[first], y[second]));
      for (UnitDesign.Stage stage : byStage) {
        addReplicates(d, entries, stage);
      }
    }
    flush();
    if (stages.balanced() != null) {
      double[][] found =
          VarianceForm.of(design)
              .ofTotals(
                  units.domains(),
                  members.length,
                  new double[][] {influences},
                  Products.variances(1));
      Arrays.setAll(variances, d -> found[d][0]);
    }
  }

  double[] values() {
    return values;
  }

  double[] variances() {
    return variances;
  }

  private double[] estimate(int[][] members) {
    int[] sampled = IntStream.range(0, members.length).filter(d -> members[d].length > 0).toArray();
    List<double[]> ys = Arrays.stream(sampled).mapToObj(d -> Indices.pick(y, members[d])).toList();
    List<double[]> ws =
        Arrays.stream(sampled).mapToObj(d -> Indices.pick(weights, members[d])).toList();
    Estimates found = Estimates.of(indicator.ofSamples(ys, ws));
    return Estimates.gather(members.length, List.of(sampled), List.of(found)).values();
  }

  private void addReplicates(int domain, int[] entries, UnitDesign.Stage stage) {
    Map<Integer, Set<Integer>> touched = new TreeMap<>();
    for (int entry : entries) {
      touched.computeIfAbsent(stage.parents()[entry], h -> new TreeSet<>()).add(stage.drawn(entry));
    }
    for (Map.Entry<Integer, Set<Integer>> psus : touched.entrySet()) {
      int stratum = psus.getKey();
      int n = stages.children(stratum);
      double scale = stages.factor(stratum) * Math.pow((n - 1.0) / n, 2);
      if (scale > 0) {
        double share = (n - 1.0) / n;
        for (int psu : psus.getValue()) {
          add(new Pending(domain, scale, new int[] {psu}, -share), entries, stage, stratum, psu);
        }
        int missing = n - psus.getValue().size();
        if (missing > 0) {
          int[] own = psus.getValue().stream().mapToInt(psu -> psu).toArray();
          add(new Pending(domain, scale * missing, own, share), entries, stage, stratum, NO_PSU);
        }
      }
    }
  }

  private void add(
      Pending replicate, int[] entries, UnitDesign.Stage stage, int stratum, int leftOut) {
    int[] kept = Arrays.stream(entries).filter(entry -> stage.drawn(entry) != leftOut).toArray();
    if (kept.length == 0) {
      return;
    }
    double n = stages.children(stratum);
    double[] raised = Indices.pick(weights, kept);
    for (int i = 0; i < kept.length; i++) {
      raised[i] *= stage.parents()[kept[i]] == stratum ? n / (n - 1) : 1;
    }
    pending.add(replicate);
    pendingValues.add(Indices.pick(y, kept));
    pendingWeights.add(raised);
    pendingSize += kept.length;
    if (pendingSize >= BATCH) {
      flush();
    }
  }

  private void flush() {
    double[] replicates =
        pending.isEmpty() ? new double[0] : indicator.ofSamples(pendingValues, pendingWeights);
    for (int r = 0; r < replicates.length; r++) {
      int domain = pending.get(r).domain();
      double gap = replicates[r] - values[domain];
      variances[domain] += Double.isFinite(gap) ? pending.get(r).scale() * gap * gap : 0;
      if (influences.length > 0 && Double.isFinite(gap)) {
        for (int unit : pending.get(r).influenced()) {
          influences[unit] += pending.get(r).share() * gap;
        }
      }
    }
    pending.clear();
    pendingValues.clear();
    pendingWeights.clear();
    pendingSize = 0;
  }
}
