package org.saelab.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.saelab.population.InputException;

/** The designs that can be asked for by name. A new design needs its class and a line here. */
public enum DesignKind {
  SRS("srs", SizeUse.UNUSED, (sizes, n) -> new SimpleRandomDesign(sizes.length, n)),
  SRS_WR("srs-wr", SizeUse.UNUSED, (sizes, n) -> new SimpleReplacementDesign(sizes.length, n)),
  POISSON("poisson", SizeUse.OPTIONAL, PoissonDesign::new),
  PPS_SYSTEMATIC("pps-systematic", SizeUse.REQUIRED, SystematicPpsDesign::new),
  PPS_WR("pps-wr", SizeUse.REQUIRED, PpsReplacementDesign::new),
  SAMPFORD("sampford", SizeUse.REQUIRED, SampfordDesign::new),
  CUBE("cube", CubeDesign::new),
  LOCAL_PIVOTAL("local-pivotal", LocalPivotalDesign::new);

  /** Whether a design looks at the units' sizes. */
  public enum SizeUse {
    UNUSED,
    OPTIONAL,
    REQUIRED
  }

  private interface Factory {
    Design of(double[] sizes, double[][] balanceByColumn, int sampleSize);
  }

  private final String label;
  private final SizeUse sizeUse;

  @SuppressWarnings("ImmutableEnumChecker") // constructors hold no state
  private final Factory factory;

  DesignKind(String label, SizeUse sizeUse, BiFunction<double[], Integer, Design> factory) {
    this.label = label;
    this.sizeUse = sizeUse;
    this.factory = (sizes, unused, n) -> factory.apply(sizes, n);
  }

  DesignKind(String label, Factory factory) {
    this.label = label;
    this.sizeUse = SizeUse.OPTIONAL;
    this.factory = factory;
  }

  public static DesignKind named(String name) {
    return Arrays.stream(values())
        .filter(kind -> kind.label.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> InputException.unknown("design", name, labels()));
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(kind -> kind.label).toList();
  }

  public SizeUse sizeUse() {
    return sizeUse;
  }

  public boolean withReplacement() {
    return this == SRS_WR || this == PPS_WR;
  }

  /** Returns the design for a stratum whose units have the given sizes. */
  public Design of(double[] sizes, int sampleSize) {
    return of(sizes, new double[0][], sampleSize);
  }

  /**
   * Returns the design for a stratum whose units have the given sizes and balancing columns. A kind
   * that does not use the columns ignores them.
   */
  public Design of(double[] sizes, double[][] balanceByColumn, int sampleSize) {
    return factory.of(sizes, balanceByColumn, sampleSize);
  }

  /** Tells whether the design balances its sample on some columns, or spreads it over them. */
  public boolean usesBalance() {
    return this == CUBE || this == LOCAL_PIVOTAL;
  }

  @Override
  public String toString() {
    return label;
  }
}
