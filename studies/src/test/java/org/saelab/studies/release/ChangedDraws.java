package org.saelab.studies.release;

import java.util.HashSet;
import java.util.Set;

/** Says which estimators are held to the release's distributions, and not to its digits. */
final class ChangedDraws {
  /** Those that run chains. The figures of any other may never change. */
  static final Set<String> MCMC =
      Set.of(
          "fh",
          "fh-v",
          "fhs",
          "fhsc",
          "fh-by-group",
          "fhcor",
          "mfh",
          "mfhcor",
          "fh-by-group-restricted",
          "fhcor-restricted",
          "mfh-restricted",
          "mfhcor-restricted",
          "fh-multivariate",
          "fh-univariate",
          "fh-multivariate-eb",
          "cs",
          "cs-fv",
          "mv");

  private ChangedDraws() {}

  /** Returns those whose draws for a seed have changed. The first release had other variates. */
  static Set<String> since(Release release) {
    return on(System.getProperty("os.arch"), release == Release.FIRST ? MCMC : Set.of());
  }

  /**
   * The release ran on x86-64. Elsewhere exp and log may differ in the last bit, which is enough to
   * send a chain another way.
   */
  static Set<String> on(String architecture, Set<String> listed) {
    Set<String> withoutChains = new HashSet<>(listed);
    withoutChains.removeAll(MCMC);
    if (!withoutChains.isEmpty()) {
      throw new IllegalArgumentException(withoutChains + " run no chains, and may not change");
    }
    return Set.of("amd64", "x86_64").contains(architecture) ? listed : MCMC;
  }
}
