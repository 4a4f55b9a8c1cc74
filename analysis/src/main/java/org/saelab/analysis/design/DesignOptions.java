package org.saelab.analysis.design;

import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Option;
import org.saelab.estimators.survey.LonePsu;

/** The options that name a survey's design. Several columns are parted by commas. */
public record DesignOptions(
    @Option(label = "COLUMNS", help = "The strata; several columns are crossed.")
        @Nullable String strata,
    @Option(
            label = "COLUMNS",
            help = "The primary sampling units within strata, and then the units of later stages.")
        @Nullable String psu,
    @Option(
            label = "COLUMNS",
            help = "The population size at each stage; without it, sampling is with replacement.")
        @Nullable String fpc,
    @Option(
            label = "COLUMN",
            help = "The inclusion probabilities. Rows with probability 1 add no variance.")
        @Nullable String probability,
    @Option(
            label = "POLICY",
            byDefault = "fail",
            help =
                "For a stratum of one PSU: fail (default), certain, average, adjust or grand-mean.")
        LonePsu lonePsu) {

  /** Units that were drawn one by one, with replacement. */
  public static final DesignOptions NONE = new DesignOptions(null, null, null, null, LonePsu.FAIL);
}
