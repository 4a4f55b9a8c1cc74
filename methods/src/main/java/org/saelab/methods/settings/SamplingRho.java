package org.saelab.methods.settings;

import org.saelab.studies.settings.Setting;

/** The setting sampling_rho, which the models over time share with the study compare. */
public final class SamplingRho {
  public static final Setting<Double> SETTING =
      Setting.number(
          "sampling_rho",
          "0",
          -0.999,
          0.999,
          "correlation of a domain's sampling errors one period apart");

  private SamplingRho() {}
}
