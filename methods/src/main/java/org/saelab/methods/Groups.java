package org.saelab.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.grouped.DomainGroup;
import org.saelab.studies.spi.Covariances;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** Sorts a problem's rows into its groups, which come in the order of their names. */
public final class Groups {
  private Groups() {}

  public static Map<String, List<Integer>> rowsOf(Problem problem) {
    String[] groupOfRow = problem.get(Need.GROUPS);
    Map<String, List<Integer>> members = new TreeMap<>();
    for (int row = 0; row < groupOfRow.length; row++) {
      members.computeIfAbsent(groupOfRow[row], unused -> new ArrayList<>()).add(row);
    }
    return members;
  }

  /** Returns the groups of a model, whose sampling errors are independent without covariances. */
  public static List<DomainGroup> of(
      Problem problem, AreaData data, @Nullable Covariances covariances) {
    IntPredicate isSampled = row -> !Double.isNaN(data.estimates()[row]);
    List<DomainGroup> groups = new ArrayList<>();
    for (Map.Entry<String, List<Integer>> group : rowsOf(problem).entrySet()) {
      int[] rows = group.getValue().stream().mapToInt(Integer::intValue).toArray();
      int[] sampled = Arrays.stream(rows).filter(isSampled).toArray();
      int[] unsampled = Arrays.stream(rows).filter(isSampled.negate()).toArray();
      Spectrum spectrum = covariances == null ? null : covariances.spectrum(sampled);
      groups.add(new DomainGroup(group.getKey(), sampled, unsampled, spectrum));
    }
    return groups;
  }
}
