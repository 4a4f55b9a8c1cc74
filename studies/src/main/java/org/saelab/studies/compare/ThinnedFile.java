package org.saelab.studies.compare;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.estimate.areas.AreaProblem;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.SamplingCorrelation;
import org.saelab.estimators.area.Thinning;
import org.saelab.estimators.spatial.TimeSteps;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.settings.SamplingRho;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.CovariateErrors;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.survey.AreaPanel;
import org.saelab.studies.survey.settings.SurveySettings;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.maps.Neighbours;

/**
 * A file of direct estimates, as the population of a study whose samples are its splits. A script
 * sees only the split estimates, the keys and the named covariates, as other columns could give the
 * unsplit estimate away.
 */
final class ThinnedFile implements Simulator<AreaPanel> {
  /** The column of a replicate with what is taken off each squared error. */
  static final String NOISE = "thinning_noise";

  final Thinning thinning;
  final List<String> domains;

  final boolean isSmoothed;
  private final Problem file;
  private final SampleFacts facts;
  private final AreaData data;
  private final int[] domainOfRow;
  private final int @Nullable [] periods;
  private final SamplingCorrelation correlation;
  private final @Nullable Neighbours neighbours;

  ThinnedFile(Settings settings, TableReader reader) {
    FitRequest request = ThinningSettings.request(settings).steps(reader.steps());
    boolean isArcsine = settings.get(ThinningSettings.TRANSFORM).equals("arcsine");
    file = AreaProblem.read(request.build(), needs(settings, isArcsine, reader), settings, reader);
    SplitVariances by = SplitVariances.of(file, settings, reader);
    data = by.data();
    facts = by.facts();
    isSmoothed = by.areSmoothed();
    double[] variances = by.variances();
    double[] split = data.estimates().clone();
    Arrays.setAll(split, row -> Double.isNaN(variances[row]) ? Double.NaN : split[row]);
    thinning = new Thinning(split, variances, settings.get(ThinningSettings.EPSILON));
    Indices.Coding coding = Indices.code(file.rows(), file::domain);
    domainOfRow = coding.codes();
    domains = Arrays.stream(coding.firsts()).mapToObj(file::domain).toList();
    periods = file.find(Need.PERIODS).orElse(null);
    int[] splitRows = data.withEstimates(split).sampled();
    correlation =
        periods == null
            ? SamplingCorrelation.NONE
            : SamplingCorrelation.of(
                domainOfRow,
                TimeSteps.of(periods).times(),
                splitRows,
                settings.get(SamplingRho.SETTING));
    neighbours =
        settings
            .find(SurveySettings.NEIGHBOURS)
            .map(path -> Neighbours.read(path, ThinningSettings.borders(settings), domains, reader))
            .orElse(null);
  }

  private static Set<Need<?>> needs(Settings settings, boolean isArcsine, TableReader reader) {
    Set<Need<?>> needs = new HashSet<>(Set.of(isArcsine ? Need.PROPORTIONS : Need.REGRESSION));
    Table headers =
        reader
            .streamMain(
                settings.get(ThinningSettings.DATA),
                List.of("domain", "estimate", settings.text("column_domain")))
            .shape();
    ThinningSettings.OPTIONAL_ROLES.forEach(
        (role, need) -> {
          if (settings.find(ThinningSettings.column(role)).isPresent() || headers.find(role) >= 0) {
            needs.add(need);
          }
        });
    return needs;
  }

  Optional<Neighbours> neighbours() {
    return Optional.ofNullable(neighbours);
  }

  @Override
  public Replicate<AreaPanel> simulate(Streams streams) {
    // The two parts are independent only if the noise is correlated as the sampling errors are.
    double[] scores =
        ZigguratSampler.NormalizedGaussian.of(streams.shared("split"))
            .samples(file.rows())
            .toArray();
    Thinning.Split split =
        thinning.split(Arrays.stream(correlation.correlate(scores)).iterator()::nextDouble);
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
        new AreaPanel(table, thinned, facts, this::covariateErrors, periods, neighbours),
        split.test(),
        Map.of(NOISE, split.noise()),
        domainOfRow);
  }

  /** The file's problem keeps what it has read, and serves one thread at a time. */
  private synchronized CovariateErrors covariateErrors() {
    return file.get(Need.COVARIATE_ERRORS);
  }

  @Override
  public Assignment assign(AreaPanel panel, Offer offer) {
    return panel.assign(offer);
  }
}
