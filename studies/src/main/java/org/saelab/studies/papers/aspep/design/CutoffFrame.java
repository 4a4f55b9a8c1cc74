package org.saelab.studies.papers.aspep.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.population.census.Government;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.population.census.GovernmentType;

/** The census as ASPEP's designer sees it: four strata in each state, and payroll as the size. */
final class CutoffFrame {
  /** Municipalities and townships share the stratum "subcounty". */
  static final List<String> KINDS = List.of("county", "subcounty", "special", "school");

  private static final double LEAST_SIZE = 2000;

  private final GovernmentCensus census;
  private final double[] sizes;
  private final int[][] units;

  CutoffFrame(GovernmentCensus census) {
    this.census = census;
    this.sizes =
        Arrays.stream(census.earlierPayroll()).map(pay -> Math.max(pay, LEAST_SIZE)).toArray();
    IntStream.Builder[] strata = new IntStream.Builder[census.states().size() * KINDS.size()];
    Arrays.setAll(strata, stratum -> IntStream.builder());
    for (int unit = 0; unit < sizes.length; unit++) {
      Government government = census.governments().get(unit);
      strata[government.state() * KINDS.size() + kind(government.type())].add(unit);
    }
    this.units =
        Arrays.stream(strata).map(stratum -> stratum.build().toArray()).toArray(int[][]::new);
  }

  GovernmentCensus census() {
    return census;
  }

  int strata() {
    return units.length;
  }

  String kind(int stratum) {
    return KINDS.get(stratum % KINDS.size());
  }

  private static int kind(GovernmentType type) {
    return switch (type) {
      case COUNTY -> 0;
      case MUNICIPALITY, TOWNSHIP -> 1;
      case SPECIAL_DISTRICT -> 2;
      case SCHOOL_DISTRICT -> 3;
    };
  }

  String name(int stratum) {
    return census.states().get(stratum / KINDS.size()) + " " + kind(stratum);
  }

  int[] unitsSetAside(int stratum, boolean[] setAside) {
    return Arrays.stream(units[stratum]).filter(unit -> setAside[unit]).toArray();
  }

  int[] unitsToSample(int stratum, boolean[] setAside) {
    return Arrays.stream(units[stratum]).filter(unit -> !setAside[unit]).toArray();
  }

  double[] sizes(int[] members) {
    return Indices.pick(sizes, members);
  }

  /** Marks the units that meet a condition, and the births, which are always taken. */
  boolean[] setAside(Predicate<Government> condition) {
    boolean[] marked = new boolean[sizes.length];
    for (int unit = 0; unit < marked.length; unit++) {
      Government government = census.governments().get(unit);
      marked[unit] = government.born() || condition.test(government);
    }
    return marked;
  }
}
