package org.saelab.cli.options;

import org.jspecify.annotations.Nullable;
import org.saelab.estimators.survey.LonePsu;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that name a survey's design. */
public final class DesignOptions {
  @Option(
      names = "--strata",
      paramLabel = "COLUMNS",
      description = "The strata; several columns are crossed.")
  public @Nullable String strata;

  @Option(
      names = "--psu",
      paramLabel = "COLUMNS",
      description = "The primary sampling units within strata, and then the units of later stages.")
  public @Nullable String psu;

  @Option(
      names = "--fpc",
      paramLabel = "COLUMNS",
      description = "The population size at each stage; without it, sampling is with replacement.")
  public @Nullable String fpc;

  @Option(
      names = "--probability",
      paramLabel = "COLUMN",
      description = "The inclusion probabilities. Rows with probability 1 add no variance.")
  public @Nullable String probability;

  public @Option(
      names = "--lone-psu",
      paramLabel = "POLICY",
      converter = LonePsuName.class,
      description =
          "For a stratum of one PSU: fail (default), certain, average, adjust or grand-mean.")
  LonePsu lonePsu = LonePsu.FAIL;

  /** Reads a policy, whose name has a hyphen where the constant has an underscore. */
  static final class LonePsuName implements ITypeConverter<LonePsu> {
    @Override
    public LonePsu convert(String name) {
      return LonePsu.named(name)
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "'" + name + "' is not fail, certain, average, adjust or grand-mean"));
    }
  }
}
