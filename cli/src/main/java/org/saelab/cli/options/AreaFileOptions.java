package org.saelab.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which columns of a file of direct estimates a model takes. */
public final class AreaFileOptions {
  public @Option(
      names = "--covariates",
      paramLabel = "TERMS",
      description = "Such as 'a,log(b),factor(c)'.") List<String> covariates = new ArrayList<>();

  @Option(names = "--no-intercept", description = "Leave the intercept out.")
  public boolean noIntercept;

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description = "Take a role, such as estimate, from another header.")
  public List<String> columns = new ArrayList<>();

  public @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description = "The level of the margins of error in the role moe (default: 0.90).") @Nullable
      Double
      confidence;
}
