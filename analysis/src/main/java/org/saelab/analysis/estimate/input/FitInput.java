package org.saelab.analysis.estimate.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.analysis.estimate.covariates.CovariateTerms;
import org.saelab.analysis.estimate.covariates.TermPart;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.core.Seeds;
import org.saelab.core.request.Listener;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.methods.scripts.UntypedColumns;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Parameters;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.maps.BorderRule;
import org.saelab.tables.maps.Neighbours;

/** A request with its settings checked and its data read. It is the context of the fit. */
public record FitInput(
    EstimateRequest request,
    Settings settings,
    RoleTable data,
    TableReader reader,
    Listener listener)
    implements FitContext {
  private static final int FIRST_DRAWS = 1000;
  private static final int NAMED_ROWS = 5;

  /** Returns the method as the user named it. */
  public String method() {
    return request.method();
  }

  public int threads() {
    return request.threads().count();
  }

  public boolean isTextbook() {
    return Textbook.isOn(settings);
  }

  /** Returns a reader with no steps and no warnings, for a second look at a file. */
  public TableReader quietReader() {
    return TableReader.of(request.files().readOptions(), warning -> {});
  }

  /** Refuses an option that the method cannot use, if it was given. */
  public void refuseOption(boolean isGiven, String option) {
    if (isGiven) {
      throw new InputException(method() + " does not take " + option + ".");
    }
  }

  /** A script has no settings but its parameters. */
  @Override
  public Parameters parameters() {
    Map<String, String> given = new LinkedHashMap<>(settings.texts());
    given.values().removeIf(String::isEmpty);
    return Parameters.NONE.with(given);
  }

  @Override
  public ChainPlan chainPlan() {
    Integer draws = request.draws();
    ChainPlan plan =
        new ChainPlan(
            request.chains(),
            draws == null ? FIRST_DRAWS : draws,
            draws == null ? ChainPlan.MOST_DRAWS : 0,
            /* strict= */ true,
            threads());
    if (request.saveDraws()) {
      DrawsSheet.requireRoom(data.rows(), plan);
    }
    return plan;
  }

  @Override
  public boolean scalesPriors() {
    return request.priors() == EstimateRequest.Priors.SCALED;
  }

  @Override
  public boolean wantsDetails() {
    return true;
  }

  @Override
  public UniformRandomProvider random(String purpose) {
    return Seeds.stream(request.seed(), "", 1, purpose);
  }

  @Override
  public void warn(String message) {
    reader.warn(message);
  }

  @Override
  public void inform(String message) {
    reader.inform(message);
  }

  @Override
  public void progress(String work, double share) {
    listener.progress(work, share);
  }

  @Override
  public void warnOfRows(IntPredicate test, String what) {
    int[] rows = data.rowsWhere(test);
    if (rows.length == 0) {
      return;
    }
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < Math.min(NAMED_ROWS, rows.length); i++) {
      lines.add(String.valueOf(data.table().line(rows[i])));
    }
    warn(
        "%s, row%s %s%s: %s."
            .formatted(
                data.name(),
                rows.length > 1 ? "s" : "",
                String.join(", ", lines),
                rows.length > NAMED_ROWS ? " and " + (rows.length - NAMED_ROWS) + " more" : "",
                what));
  }

  /**
   * Returns the covariates of the wanted rows, checked to give a regression on the sampled ones.
   */
  public DesignMatrix covariates(IntPredicate wanted, int[] sampled) {
    DesignMatrix matrix = uncheckedCovariates(wanted, sampled);
    inFile("", () -> matrix.requireEstimable(sampled));
    return matrix;
  }

  /** Returns the same, whether or not they give a regression. */
  public DesignMatrix uncheckedCovariates(IntPredicate wanted, int[] sampled) {
    return terms(wanted, sampled)
        .matrix(request.model().terms(), request.model().hasIntercept(), this::warn);
  }

  /** Returns the covariates of the model of the variances, which is fitted to some rows. */
  public DesignMatrix varianceCovariates(int[] known) {
    String terms = settings.texts().getOrDefault(FileSettings.VARIANCE_COVARIATES.key(), "");
    return terms(row -> true, known).matrix(terms, /* intercept= */ true, this::warn);
  }

  /** Returns the parts of each of the model's terms, for a sample of units. */
  public List<List<TermPart>> termsOfUnits() {
    return terms(row -> true, data.rowsWhere(row -> true))
        .parse(request.model().terms(), request.model().hasIntercept());
  }

  private CovariateTerms terms(IntPredicate wanted, int[] sampled) {
    return new CovariateTerms(data.table(), wanted, sampled, isTextbook());
  }

  /** Adds those of a table's columns that a script's sheet lacks. */
  public Sheet withOtherColumns(Sheet sheet, Table table) {
    for (int column = 0; column < table.headers().size(); column++) {
      UntypedColumns.add(sheet, table.headers().get(column), table, column, this::warn);
    }
    return sheet;
  }

  /** Runs a check, and names the file and the place in any refusal. */
  public void inFile(String place, Runnable check) {
    try {
      check.run();
    } catch (InputException e) {
      throw new InputException(data.name() + place + ": " + e.getMessage());
    }
  }

  /** Reads the request's neighbours for some domains. */
  public Optional<Neighbours> neighbours(Domains domains) {
    Path file = request.neighbours().neighbours();
    BorderRule borders = request.neighbours().borders();
    List<String> idle = borders.withKey("").flags();
    if (file == null && !idle.isEmpty()) {
      throw new InputException(idle.get(0) + " needs a map: give --neighbours FILE.");
    }
    if (file == null && request.display().map() == null && !borders.key().isEmpty()) {
      throw new InputException("--map-key needs a map: give --map FILE or --neighbours FILE.");
    }
    return Optional.ofNullable(file)
        .map(path -> Neighbours.read(path, borders, domains.codes(), reader));
  }
}
