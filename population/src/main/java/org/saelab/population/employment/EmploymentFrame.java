package org.saelab.population.employment;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The fixed skeleton of Savitsky, Gershunskaya and Crankshaw's Appendix A. Units are numbered by
 * domain and then by size class; such a pair is a cell, and a stratum is a region and a size class.
 */
public final class EmploymentFrame {
  private final int types;
  private final int[] regionOfDomain;
  private final double[] classMeans;
  private final int[] starts;

  /**
   * Lays the frame out. Domain d has type d mod types, and shares its units among the classes.
   *
   * @param typeUnits the units of a domain of each type
   * @param regionDomains the domains in each region
   * @param classMeans each size class's mean employment
   * @param classShares each size class's relative number of units
   */
  public EmploymentFrame(
      double[] typeUnits, double[] regionDomains, double[] classMeans, double[] classShares) {
    this.types = typeUnits.length;
    this.classMeans = classMeans.clone();
    regionOfDomain =
        IntStream.range(0, regionDomains.length)
            .flatMap(r -> IntStream.range(0, (int) regionDomains[r]).map(d -> r))
            .toArray();
    starts = new int[domains() * classes() + 1];
    double total = Arrays.stream(classShares).sum();
    for (int d = 0; d < domains(); d++) {
      double share = 0;
      for (int s = 0; s < classes(); s++) {
        share += classShares[s];
        starts[d * classes() + s + 1] =
            starts[d * classes()] + (int) Math.round(typeUnits[d % types] * share / total);
      }
    }
  }

  public int domains() {
    return regionOfDomain.length;
  }

  public int classes() {
    return classMeans.length;
  }

  public int types() {
    return types;
  }

  public int region(int domain) {
    return regionOfDomain[domain];
  }

  public int cells() {
    return starts.length - 1;
  }

  public int stratum(int cell) {
    return region(cell / classes()) * classes() + cell % classes();
  }

  public IntStream units(int cell) {
    return IntStream.range(starts[cell], starts[cell + 1]);
  }

  public int size(int cell) {
    return starts[cell + 1] - starts[cell];
  }

  public int cellOf(int unit) {
    int cell = Arrays.binarySearch(starts, unit);
    cell = cell >= 0 ? cell : -cell - 2;
    while (size(cell) == 0) {
      cell++;
    }
    return cell;
  }

  int start(int cell) {
    return starts[cell];
  }

  double meanEmployment(int cell) {
    return classMeans[cell % classes()];
  }
}
