package org.saelab.studies.survey;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.fayherriot.VarianceSmoother;
import org.saelab.estimators.internal.area.Arcsine;
import org.saelab.estimators.internal.area.Thinning;
import org.saelab.estimators.internal.sparse.ArrayMaths;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.population.Indices;
import org.saelab.population.InputException;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;
import org.saelab.results.table.Sheet;
import org.saelab.studies.engine.Assignment;
import org.saelab.studies.engine.Offer;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.Simulator;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.fit.Fits;
import org.saelab.studies.internal.FileSettings;
import org.saelab.studies.internal.maps.Neighbours;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;

/**
 * A file of direct estimates, as the population of a study whose samples are its splits. A script
 * sees only the split estimates, the keys and the named covariates, as other columns could give the
 * unsplit estimate away.
 */
final class ThinnedFile implements Simulator<AreaPanel> {
  /** The column of a replicate with what is taken off each squared error. */
  static final String NOISE = "thinning_noise";

  /** A variance from fewer units than this is noisy enough to sway a verdict. */
  private static final int FEW_UNITS = 20;

  final Thinning thinning;
  final List<String> domains;

  private final Problem file;
  private final AreaData data;
  private final int[] domainOfRow;
  private final int @Nullable [] periods;
  private final @Nullable Neighbours neighbours;

  ThinnedFile(Settings settings, TableReader reader) {
    FitRequest request = ThinningSettings.request(settings).steps(reader.steps());
    boolean isArcsine = settings.get(ThinningSettings.TRANSFORM).equals("arcsine");
    boolean isSmoothed = settings.get(ThinningSettings.VARIANCES).equals("smoothed");
    if (isArcsine && isSmoothed) {
      throw new InputException(
          "on the arcsine scale the variances are 1 / (4n), and need no smoothing.");
    }
    file = Fits.problem(request, needs(settings, isArcsine, reader), settings, reader);
    data =
        isArcsine
            ? Arcsine.angles(file.get(Need.PROPORTIONS))
            : areas(isSmoothed || settings.find(FileSettings.VARIANCE_COVARIATES).isPresent());
    double[] variances = isSmoothed ? smoothed(reader) : data.variances();
    double[] split = data.estimates().clone();
    Arrays.setAll(split, row -> Double.isNaN(variances[row]) ? Double.NaN : split[row]);
    thinning = new Thinning(split, variances, settings.get(ThinningSettings.EPSILON));
    Indices.Coding coding = Indices.code(file.rows(), file::domain);
    domainOfRow = coding.codes();
    domains = Arrays.stream(coding.firsts()).mapToObj(file::domain).toList();
    periods = file.find(Need.PERIODS).orElse(null);
    neighbours =
        settings
            .find(SurveySettings.NEIGHBOURS)
            .map(path -> Neighbours.read(path, ThinningSettings.borders(settings), domains, reader))
            .orElse(null);
    if (!isArcsine && !isSmoothed) {
      warnOfNoisyVariances(reader);
    }
  }

  private static Set<Need<?>> needs(Settings settings, boolean isArcsine, TableReader reader) {
    Set<Need<?>> needs = new HashSet<>(Set.of(isArcsine ? Need.PROPORTIONS : Need.REGRESSION));
    Table headers =
        reader
            .streamMain(
                settings.get(ThinningSettings.DATA),
                List.of("domain", "estimate", settings.text("column_domain")))
            .shape();
    Map.<String, Need<?>>of("period", Need.PERIODS, "group", Need.GROUPS)
        .forEach(
            (role, need) -> {
              if (settings.find(ThinningSettings.column(role)).isPresent()
                  || headers.find(role) >= 0) {
                needs.add(need);
              }
            });
    return needs;
  }

  private AreaData areas(boolean modelsVariances) {
    if (modelsVariances) {
      return file.get(Need.REGRESSION).data(Regression.NoVariance.MODEL_IT);
    }
    AreaData known = file.get(Need.REGRESSION).data(Regression.NoVariance.LEAVE_OUT);
    double[] sizes = file.get(Need.AREAS).values("n");
    boolean hasSizes = Arrays.stream(known.sampled()).noneMatch(row -> Double.isNaN(sizes[row]));
    return new AreaData(
        known.estimates(),
        known.variances(),
        hasSizes ? sizes : known.sizes(),
        known.covariates(),
        known.varianceCovariates());
  }

  /** Fits the variances by a gamma regression on log n and any covariates of the variances. */
  private double[] smoothed(TableReader reader) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    DesignMatrix given = data.varianceCovariates();
    given.names().forEach(name -> columns.put(name, given.column(columns.size())));
    columns.putIfAbsent(
        "log(n)", Arrays.stream(data.sizes()).map(n -> n > 0 ? Math.log(n) : Double.NaN).toArray());
    int[] known = data.withKnownVariances().sampled();
    DesignMatrix z = DesignMatrix.of(data.rows(), true, columns);
    if (Arrays.stream(known).anyMatch(row -> !(data.sizes()[row] > 0))
        || z.select(known).firstRedundant() >= 0) {
      z = given;
    }
    if (z.withoutIntercept().width() == 0) {
      reader.warn(
          "there is nothing to smooth the variances by, so all are replaced by their mean. If they"
              + " truly differ, give the role n, or --set variance_covariates=TERMS.");
    }
    return VarianceSmoother.fitted(
        new AreaData(
            data.estimates(),
            data.variances(),
            data.sizes(),
            data.covariates(),
            z.withoutIntercept()));
  }

  private void warnOfNoisyVariances(TableReader reader) {
    int[] sampled = data.sampled();
    long few = Arrays.stream(sampled).filter(row -> data.sizes()[row] < FEW_UNITS).count();
    if (few > sampled.length / 10) {
      boolean hasSizes = Arrays.stream(sampled).anyMatch(row -> data.sizes()[row] > 0);
      reader.warn(
          (hasSizes
                  ? few
                      + " of the "
                      + sampled.length
                      + " variances rest on fewer than "
                      + FEW_UNITS
                      + " units."
                  : "no column n gives the sample sizes (--column n=HEADER names one), so it is not"
                      + " known how many units the variances rest on.")
              + " Noisy variances flatter the methods that shrink, and --smooth-variances guards"
              + " against that.");
    }
  }

  Optional<Neighbours> neighbours() {
    return Optional.ofNullable(neighbours);
  }

  @Override
  public Replicate<AreaPanel> simulate(Streams streams) {
    Thinning.Split split =
        thinning.split(ZigguratSampler.NormalizedGaussian.of(streams.shared("split"))::sample);
    double[] variances = ArrayMaths.scaled(1 / thinning.share(), data.variances());
    Sheet table = new Sheet(file.rows()).text("domain", file::domain);
    file.find(Need.GROUPS).ifPresent(groups -> table.text("group", row -> groups[row]));
    file.find(Need.PERIODS).ifPresent(times -> table.number("period", row -> times[row]));
    table.number("estimate", split.training()).number("variance", variances);
    if (Arrays.stream(data.sizes()).anyMatch(n -> n > 0)) {
      table.number("n", data.sizes());
    }
    DesignMatrix slopes = data.covariates().withoutIntercept();
    IntStream.range(0, slopes.width())
        .forEach(j -> table.number(slopes.names().get(j), row -> slopes.get(row, j)));
    AreaData thinned =
        new AreaData(
            split.training(),
            variances,
            data.sizes(),
            data.covariates(),
            data.varianceCovariates());
    return new Replicate<>(
        new AreaPanel(table, thinned, periods, neighbours),
        split.test(),
        Map.of(NOISE, split.noise()),
        domainOfRow);
  }

  @Override
  public Assignment assign(AreaPanel panel, Offer offer) {
    return panel.assign(offer);
  }
}
