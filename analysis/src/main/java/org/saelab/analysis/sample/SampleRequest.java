package org.saelab.analysis.sample;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Request;
import org.saelab.population.InputException;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.plan.Stratification;
import org.saelab.sampling.plan.Stratification.Sharing;
import org.saelab.tables.FileOptions;

/** What the command sample is asked. */
@Command(
    name = "sample",
    help = "Draw a sample from a frame, and add each row's probability and weight.")
public record SampleRequest(
    @Option(
            label = "FRAME",
            positional = true,
            required = true,
            help = "A table with a row for each unit.")
        Path frame,
    @Option(label = "FILE", required = true, help = "The CSV file to create.") @Nullable Path out,
    @Option(
            label = "NAME",
            required = true,
            help = "srs, srs-wr, poisson, pps-systematic, pps-wr, sampford, cube or local-pivotal.")
        String design,
    @Option(
            label = "N",
            required = true,
            help =
                "The sample size; with --strata, that of each stratum unless --allocation says"
                    + " otherwise.")
        int n,
    @Option(label = "COLUMN", help = "The column of strata.") @Nullable String strata,
    @Option(label = "COLUMN", help = "The column that probabilities are proportional to.")
        @Nullable String size,
    @Option(
            label = "RULE",
            byDefault = "each",
            help =
                "each (default): N in each stratum. proportional, size, neyman or power: N in all,"
                    + " shared by the strata's counts, by their total sizes, or by Neyman's or"
                    + " Bankier's rule.")
        Sharing allocation,
    @Option(
            label = "COLUMN",
            help = "The column whose spread in each stratum decides a neyman or power allocation.")
        @Nullable String allocateBy,
    @Option(label = "Q", help = "The exponent of a power allocation, from 0 to 1.")
        @Nullable Double power,
    @Option(
            label = "M",
            help =
                "The least sample in each stratum, if N is shared; a smaller one is taken whole.")
        @Nullable Integer minimum,
    @Option(
            label = "A,B",
            commas = true,
            help = "The columns that cube balances on, or that local-pivotal spreads over.")
        List<String> balance,
    @Option(label = "S", byDefault = "1", help = "The seed (default: 1).") long seed,
    FileOptions files)
    implements Request {
  /** Checks that the options agree with each other, and returns the design that they name. */
  FrameDesign frameDesign() {
    DesignKind kind = DesignKind.named(design);
    refuseIf(
        kind.usesBalance() && balance.isEmpty(),
        "the design " + kind + " needs --balance A,B: columns of numbers that every unit has.");
    refuseIf(
        !kind.usesBalance() && !balance.isEmpty(),
        "--balance has no effect on the design " + kind + ", but only on cube and local-pivotal.");
    refuseIf(
        allocation == Sharing.NEYMAN && allocateBy == null,
        "--allocation neyman needs --allocate-by COLUMN, whose sd in each stratum stands for that"
            + " of the survey's variable.");
    refuseIf(
        allocateBy != null && !allocation.usesSpread(),
        "--allocate-by has no effect without --allocation neyman or power.");
    refuseIf(
        allocation == Sharing.POWER && (power == null || !(power >= 0 && power <= 1)),
        "--allocation power needs --power Q, an exponent from 0 to 1, such as 0.5.");
    refuseIf(
        power != null && allocation != Sharing.POWER,
        "--power has no effect without --allocation power.");
    refuseIf(
        strata == null && allocation.usesSpread(),
        "--allocation shares the sample among strata, so it needs --strata COLUMN.");
    if (minimum != null) {
      refuseIf(minimum < 1, "--minimum must be at least 1, not " + minimum + ".");
      refuseIf(minimum > n, "--minimum %s exceeds --n %s.".formatted(minimum, n));
      refuseIf(
          strata == null,
          "--minimum needs --strata COLUMN. For a minimum in each domain, name the domains'"
              + " column.");
      refuseIf(
          allocation == Sharing.EACH,
          "--minimum has no effect while each stratum gets --n. To share --n among the strata, add"
              + " --allocation proportional, size, neyman or power.");
    }
    return new FrameDesign(
        frame,
        new Stratification(
            kind, n, allocation, minimum == null ? 1 : minimum, power == null ? 1 : power),
        strata,
        size,
        allocateBy,
        balance);
  }

  private static void refuseIf(boolean isWrong, String cause) {
    if (isWrong) {
      throw new InputException(cause);
    }
  }
}
