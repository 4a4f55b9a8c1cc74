package org.saelab.studies.papers.jolts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saelab.methods.settings.CountSettings;
import org.saelab.population.InputException;
import org.saelab.population.employment.MonthlyGenerator;
import org.saelab.population.employment.StateSeries;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.papers.PaperSettings;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;

/**
 * The simulation of MV over twelve months, which Savitsky, Gershunskaya and Crankshaw could not
 * afford.
 */
public final class MonthlyStudy extends StudyDefinition {
  private static final Setting<Path> DATA =
      Setting.path(
          "data", "file of states' monthly openings and rates, which the totals then follow");
  private static final Setting<String> REGIME =
      Setting.choice("regime", "whether the rates shift in month 7", "steady", "shift");
  private static final Setting<Double> SHIFT =
      Setting.number("shift", "-0.5", -3, 3, "mean change in a state's log rate at the shift");
  private static final Setting<Double> AUTOCORRELATION =
      Setting.number(
          "autocorrelation", "0.9", 0, 1, "of a generated state's log rate, from month to month");
  private static final Setting<Integer> ESTABLISHMENTS =
      Setting.whole("establishments", "40000", 1000, 1_000_000, "size of the population");
  private static final Setting<double[]> RATES =
      Setting.numbers(
          "sampling_rates",
          "0.012,0.03,0.08,0.25",
          1e-6,
          1,
          "sampling rate of each of the four size classes");

  public MonthlyStudy() {
    super(
        "jolts-monthly",
        "The count models over twelve months, with and without a regime shift",
        /* defaultReplicates= */ 50,
        /* largestBlock= */ 2);
  }

  @Override
  public List<Setting<?>> settings() {
    return PaperSettings.with(
        CountSettings.all("drop"),
        DATA,
        REGIME,
        SHIFT,
        AUTOCORRELATION,
        ESTABLISHMENTS,
        RATES,
        JoltsStudy.VARIANCE);
  }

  @Override
  public Map<String, List<String>> grid() {
    return Map.of(REGIME.key(), List.of("steady", "shift"));
  }

  @Override
  public List<StudyEstimator> estimators() {
    List<StudyEstimator> all = new ArrayList<>(List.of(JoltsStudy.DIRECT));
    all.add(StudyEstimator.own("synthetic", "The hot-deck predictor of section 4.1"));
    all.addAll(StudyEstimator.methods("cs-fv", "cs", "mv"));
    return all;
  }

  @Override
  public List<Offer> offers() {
    return List.of(OpeningsSample.counts(Need.PERIODS), OpeningsSample.RATES);
  }

  @Override
  public Trial<?> plan(Settings settings, Inputs inputs) {
    StateSeries series =
        inputs.once(
            "series",
            StateSeries.class,
            () ->
                settings
                    .find(DATA)
                    .map(file -> StateSeries.read(file, inputs.reader()))
                    .orElseGet(StateSeries::generated));
    if (settings.get(RATES).length != MonthlyGenerator.CLASSES) {
      throw new InputException(
          "sampling_rates takes "
              + MonthlyGenerator.CLASSES
              + " numbers, one for each size class.");
    }
    int[] sizes = MonthlyGenerator.frameSizes(series, settings.get(ESTABLISHMENTS));
    int[] ends = sizes.clone();
    Arrays.parallelPrefix(ends, Integer::sum);
    OpeningsSurvey survey =
        new OpeningsSurvey(
            series.states().size(),
            state -> series.regions()[state],
            MonthlyGenerator.CLASSES,
            sizes.length,
            cell -> IntStream.range(ends[cell] - sizes[cell], ends[cell]),
            settings.get(RATES),
            settings.get(JoltsStudy.VARIANCE));
    double shift = settings.get(REGIME).equals("shift") ? settings.get(SHIFT) : 0;
    MonthlyGenerator generator =
        new MonthlyGenerator(series, sizes, settings.get(AUTOCORRELATION), shift);
    MonthlyRows rows = new MonthlyRows(series, survey.areas());
    return new Trial<>(
        new MonthlySimulator(generator, survey, rows, settings.get(CountSettings.ZERO_COUNTS)),
        rows.scorecard(),
        new MonthlyDisplay(rows));
  }
}
