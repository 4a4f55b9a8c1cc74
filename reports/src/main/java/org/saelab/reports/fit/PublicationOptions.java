package org.saelab.reports.fit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Option;
import org.saelab.population.InputException;

/**
 * The options that say how a fit is published. One that is null leaves a folder's choice as it is.
 */
public record PublicationOptions(
    @Option(help = "Show shares as percentages. The CSV results keep their fractions.")
        @Nullable Boolean percent,
    @Option(label = "TEXT", help = "The name of what is estimated, for titles, axes and headings.")
        @Nullable String label,
    @Option(
            label = "A,B,C",
            help =
                "The limits of the maps' colours, as they are shown: 10,20,30 with --percent"
                    + " (default: auto).")
        @Nullable String breaks,
    @Option(
            label = "CV",
            help =
                "Publish no estimate whose coefficient of variation is above this fraction"
                    + " (default: none). The CSV results keep them.")
        @Nullable String suppress) {
  private static final int MOST_BREAKS = 11;

  /** Returns a publication with the options that were given in place of its own. */
  public Publication applyTo(Publication before) {
    return new Publication(
        percent == null ? before.percent() : percent,
        label == null ? before.label() : label.replaceAll("\\p{Cc}+", " ").strip(),
        breaks == null ? before.breaks() : limits(breaks),
        suppress == null ? before.mostCv() : mostCv(suppress));
  }

  private static List<Double> limits(String typed) {
    List<Double> limits = new ArrayList<>();
    for (String limit : typed.equalsIgnoreCase("auto") ? new String[0] : typed.split(",", -1)) {
      limits.add(number("--breaks takes numbers such as 10,20,30, or auto", limit));
    }
    if (limits.size() > MOST_BREAKS) {
      throw new InputException(
          "--breaks takes up to %s numbers, as more colours cannot be told apart, and not %s."
              .formatted(MOST_BREAKS, limits.size()));
    }
    if (!limits.equals(limits.stream().filter(Double::isFinite).distinct().sorted().toList())) {
      throw new InputException(
          "--breaks must be finite numbers that rise, such as 10,20,30, not %s."
              .formatted(Publication.joined(limits)));
    }
    return limits;
  }

  private static OptionalDouble mostCv(String typed) {
    if (typed.equalsIgnoreCase("none")) {
      return OptionalDouble.empty();
    }
    double cv = number("--suppress takes a fraction such as 0.3, or none", typed);
    return OptionalDouble.of(Reliability.requireFraction("--suppress", cv));
  }

  private static double number(String rule, String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(rule + ", not '" + text + "'.");
    }
  }
}
