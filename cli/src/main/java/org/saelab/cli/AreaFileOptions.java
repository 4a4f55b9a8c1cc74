package org.saelab.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which columns of a file of direct estimates a model takes. */
final class AreaFileOptions {
  @Option(
      names = "--covariates",
      paramLabel = "TERMS",
      description = "Such as 'a,log(b),factor(c)'.")
  List<String> covariates = new ArrayList<>();

  @Option(names = "--no-intercept", description = "Leave the intercept out.")
  boolean noIntercept;

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description = "Take a role, such as estimate, from another header.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description = "The level of the margins of error in the role moe (default: 0.90).")
  @Nullable Double confidence;
}
