package org.saelab.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saelab.studies.fit.FitRequest;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the methods that model a sample of units. */
public final class UnitOptions {
  @Option(
      names = "--population",
      paramLabel = "FILE",
      description = "For a sample of units: a row for each unit, or each domain's units and means.")
  private @Nullable Path population;

  @Option(
      names = "--indicators",
      split = ",",
      paramLabel = "NAME",
      description =
          "mean or total; for ebp also headcount, poverty_gap, gini, q50 and so on, or a script.")
  private List<String> indicators = new ArrayList<>();

  @Option(names = "--y", paramLabel = "COLUMN", description = "Short for --column y=COLUMN.")
  private @Nullable String y;

  @Option(
      names = "--domain",
      paramLabel = "COLUMN",
      description = "Short for --column domain=COLUMN. Several, with commas, are crossed.")
  private List<String> domain = new ArrayList<>();

  @Option(
      names = "--weight",
      paramLabel = "COLUMN",
      description = "Short for --column weight=COLUMN.")
  private @Nullable String weight;

  @Mixin private DesignOptions design = new DesignOptions();

  public void addTo(FitRequest request) {
    Optional.ofNullable(population).ifPresent(request::population);
    Optional.ofNullable(y).ifPresent(header -> request.column("y", header));
    if (!domain.isEmpty()) {
      request.column("domain", String.join(",", domain));
    }
    Optional.ofNullable(weight).ifPresent(header -> request.column("weight", header));
    request
        .indicators(indicators)
        .design(design.strata, design.psu, design.fpc, design.probability, design.lonePsu);
  }
}
