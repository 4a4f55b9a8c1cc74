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
  SAMPFORD("sampford", SizeUse.REQUIRED, SampfordDesign::new);

  /** Whether a design looks at the units' sizes. */
  public enum SizeUse {
    UNUSED,
    OPTIONAL,
    REQUIRED
  }

  private final String label;
  private final SizeUse sizeUse;

  @SuppressWarnings("ImmutableEnumChecker") // constructors hold no state
  private final BiFunction<double[], Integer, Design> factory;

  DesignKind(String label, SizeUse sizeUse, BiFunction<double[], Integer, Design> factory) {
    this.label = label;
    this.sizeUse = sizeUse;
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
    return factory.apply(sizes, sampleSize);
  }

  @Override
  public String toString() {
    return label;
  }
}
