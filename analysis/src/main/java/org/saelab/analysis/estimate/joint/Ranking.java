package org.saelab.analysis.estimate.joint;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saelab.analysis.estimate.input.Combination;
import org.saelab.core.Indices;
import org.saelab.estimators.joint.JointDraws;
import org.saelab.estimators.joint.Ranks;
import org.saelab.studies.spi.Fit;

/**
 * The columns of --ranks: each domain's rank in its layer, and its chance to be above the nation.
 */
final class Ranking {
  private static final String ABOVE = "p_above_nation";

  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private final LineSets lines;
  private final double[] estimates;

  Ranking(LineSets lines, JointFit joint, int threads) {
    this.lines = lines;
    estimates = joint.fit.estimates().values();
    List.of("rank", "rank_lower", "rank_upper").forEach(this::column);
    for (int[] layer : lines.layers()) {
      int[] ranked =
          Arrays.stream(layer).filter(line -> Double.isFinite(estimates[line])).toArray();
      double[] values = Indices.pick(estimates, ranked);
      // One domain without an error leaves every rank's error unknown.
      Optional<JointDraws> draws =
          joint
              .draws()
              .filter(
                  all -> Arrays.stream(ranked).noneMatch(line -> Double.isNaN(all.ofRow(line)[0])));
      put("rank", ranked, Ranks.of(values));
      if (draws.isPresent() && ranked.length > 0) {
        Ranks ranks = Ranks.of(values, ranked, draws.get(), threads);
        put("rank_lower", ranked, ranks.lower());
        put("rank_upper", ranked, ranks.upper());
        if (lines.file.combination(layer[0]) == Combination.MEAN) {
          addChancesAbove(layer, draws.get());
        }
      }
    }
  }

  private void addChancesAbove(int[] layer, JointDraws draws) {
    double[] nation = draws.of(lines.whole(layer));
    for (int line : Double.isNaN(nation[0]) ? new int[0] : layer) {
      double[] own = draws.ofRow(line);
      int above = 0;
      for (int s = 0; s < own.length; s++) {
        above += own[s] > nation[s] ? 1 : 0;
      }
      column(ABOVE)[line] = Double.isNaN(own[0]) ? Double.NaN : (double) above / own.length;
    }
  }

  private void put(String name, int[] ranked, int[] ranks) {
    for (int i = 0; i < ranked.length; i++) {
      column(name)[ranked[i]] = ranks[i];
    }
  }

  private double[] column(String name) {
    return columns.computeIfAbsent(
        name, unseen -> Arrays.stream(estimates).map(any -> Double.NaN).toArray());
  }

  void addTo(Fit.Builder fit) {
    columns.forEach(fit::column);
    fit.note(
        "The ranks run from 1 for the lowest estimate."
            + (columns.containsKey(ABOVE)
                ? " The column " + ABOVE + " is the chance that a domain is above the nation."
                : ""));
  }
}
