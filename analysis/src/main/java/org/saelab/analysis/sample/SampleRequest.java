package org.saelab.analysis.sample;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Request;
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
            help = "srs, srs-wr, poisson, pps-systematic, pps-wr or sampford.")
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
                "each (default): N in each stratum. proportional or size: N in all, shared by the"
                    + " strata's counts or total sizes.")
        Sharing allocation,
    @Option(label = "S", byDefault = "1", help = "The seed (default: 1).") long seed,
    FileOptions files)
    implements Request {}
