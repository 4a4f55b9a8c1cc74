package org.saelab.analysis.estimate.units;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.methods.Copies;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.FileSettings;
import org.saelab.population.InputException;
import org.saelab.studies.spi.Indicator;
import org.saelab.studies.spi.UnitMethod;

/** The statistics that --indicators names. */
final class FileIndicators {
  private static final List<String> USUAL =
      List.of("mean", "headcount", "poverty_gap", "gini", "q10", "q25", "q50", "q75", "q90");

  final List<Statistic> statistics = new ArrayList<>();

  /** The digests of the user's own indicators. */
  final List<String> digests = new ArrayList<>();

  private final FitInput input;

  /** Only a method that has the whole census can estimate more than means and totals. */
  FileIndicators(FitInput input, Set<UnitMethod.Use> uses, UserFiles files) {
    boolean hasCensus = uses.contains(UnitMethod.Use.CENSUS);
    this.input = input;
    List<String> names = input.request().units().indicators();
    if (names.isEmpty()) {
      names = hasCensus ? usual(uses.contains(UnitMethod.Use.BINARY)) : List.of("mean");
    }
    for (String name : names) {
      String lower = name.strip().toLowerCase(Locale.ROOT);
      if (!hasCensus && !lower.equals("mean") && !lower.equals("total")) {
        throw new InputException(
            "%s estimates a mean or a total, and not '%s'. ebp predicts any indicator."
                .formatted(input.method(), name));
      }
      Statistic statistic = UserFiles.isCode(name) ? own(Path.of(name), files) : builtIn(lower);
      if (statistics.stream().anyMatch(other -> other.name().equals(statistic.name()))) {
        throw new InputException("--indicators names '" + statistic.name() + "' twice.");
      }
      statistics.add(statistic);
    }
  }

  private List<String> usual(boolean isBinary) {
    boolean hasLine = input.settings().find(FileSettings.LINE).isPresent();
    if (isBinary) {
      return List.of(hasLine ? "headcount" : "mean");
    }
    if (hasLine) {
      return USUAL;
    }
    input.inform(
        "the headcount and the poverty gap are left out, as there is no poverty line. Give one with"
            + " --set line=Z.");
    return USUAL.stream()
        .filter(name -> !name.equals("headcount") && !name.equals("poverty_gap"))
        .toList();
  }

  private Statistic builtIn(String name) {
    return Statistic.named(name, "indicator", () -> line(name));
  }

  private double line(String name) {
    double line =
        input
            .settings()
            .find(FileSettings.LINE)
            .orElseThrow(
                () ->
                    new InputException(
                        "the indicator " + name + " needs a poverty line: give --set line=Z."));
    DoubleSummaryStatistics y = Arrays.stream(input.data().numbers("y")).summaryStatistics();
    if (name.equals("headcount") && (line <= y.getMin() || line > y.getMax())) {
      input.warn(
          "the poverty line lies outside the sample's y, which run from %s to %s. Give it in the unit of y, before any transform."
              .formatted(Numbers.full(y.getMin()), Numbers.full(y.getMax())));
    }
    return line;
  }

  private Statistic own(Path file, UserFiles files) {
    String name = UserFiles.nameOf(file);
    UserFiles.Loaded<Indicator> loaded = files.target(name, file);
    digests.add(loaded.digest());
    Indicator indicator = loaded.code().with(input.parameters());
    return new Statistic(
        name,
        Statistic.Kind.OWN,
        0,
        (values, weights) -> {
          try {
            return indicator.ofEach(Copies.of(values), Copies.of(weights));
          } catch (CancellationException | InputException e) {
            throw e;
          } catch (RuntimeException e) {
            throw new InputException(
                file + ": " + Objects.requireNonNullElse(e.getMessage(), e.toString()));
          }
        });
  }
}
