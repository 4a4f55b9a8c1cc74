package org.saelab.cli.options;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.reports.fit.Publication;
import picocli.CommandLine.Option;

/** The options that say how a fit is published, which estimate and report share. */
public final class PublicationOptions {
  @Option(
      names = "--percent",
      negatable = true,
      description = "Show shares as percentages. The CSV results keep their fractions.")
  private @Nullable Boolean percent;

  @Option(
      names = "--label",
      paramLabel = "TEXT",
      description = "The name of what is estimated, for titles, axes and headings.")
  private @Nullable String label;

  @Option(
      names = "--breaks",
      paramLabel = "A,B,C",
      description =
          "The limits of the maps' colours, as they are shown: 10,20,30 with --percent (default:"
              + " auto).")
  private @Nullable String breaks;

  @Option(
      names = "--suppress",
      paramLabel = "CV",
      description =
          "Publish no estimate whose coefficient of variation is above this fraction (default:"
              + " none). The CSV results keep them.")
  private @Nullable String suppress;

  /** Returns a publication with the options that were given in place of its own. */
  public Publication applyTo(Publication before) {
    Publication after = percent == null ? before : before.withPercent(percent);
    after = label == null ? after : after.withLabel(label);
    if (breaks != null) {
      List<Double> limits = new ArrayList<>();
      if (!breaks.equalsIgnoreCase("auto")) {
        for (String limit : breaks.split(",", -1)) {
          limits.add(number("--breaks takes numbers such as 10,20,30, or auto", limit));
        }
      }
      after = after.withBreaks(limits);
    }
    if (suppress != null) {
      after =
          after.withMostCv(
              suppress.equalsIgnoreCase("none")
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(
                      number("--suppress takes a fraction such as 0.3, or none", suppress)));
    }
    return after;
  }

  private static double number(String rule, String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(rule + ", not '" + text + "'.");
    }
  }
}
