package org.saelab.analysis.estimate.input;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.saelab.analysis.estimate.covariates.CovariateTerms;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.CovariateErrors;
import org.saelab.studies.spi.Need;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.Codes;

/** Reads a file with a row for each domain, and warns of its likely mistakes. */
public final class AreaFile {
  /** The Census Bureau ends a margin's header with a number and M, as in B19013_001M. */
  private static final Pattern MARGIN_HEADER =
      Pattern.compile("(?i)(.*[^a-z])?(moe|margin of error)([^a-z].*)?|.*_\\d{3,4}P?M");

  private AreaFile() {}

  public static RoleTable read(
      EstimateRequest request, Settings settings, Set<Need<?>> needs, TableReader reader) {
    RoleTable areas = ColumnRoles.ofAreas(request, reader);
    if (areas.rows() == 0) {
      throw new InputException(
          request.file() + ": too few usable rows: there is a header and nothing more.");
    }
    areas = areas.with(TotalRows.leaveOutOfDomains(areas, "domain", reader::warn));
    if (reader.steps().dropsMissing()) {
      areas = withoutMissing(areas, request, settings, needs);
    }
    warnOfMistakes(areas, reader);
    ErrorColumns.check(areas, Textbook.refusals(Textbook.isOn(settings), reader::warn));
    if (request.model().confidence() != null
        && areas.names().stream().noneMatch(name -> name.matches("(?i)moe([_ -].+)?"))) {
      throw new InputException(
          "--confidence is the level of the margins of error in the role moe, and "
              + areas.absence("moe"));
    }
    return areas;
  }

  /** A row without an estimate is an unsampled domain, and stays. */
  private static RoleTable withoutMissing(
      RoleTable areas, EstimateRequest request, Settings settings, Set<Need<?>> needs) {
    Set<String> numbers = new LinkedHashSet<>();
    Set<String> codes = new LinkedHashSet<>(List.of(areas.header("domain")));
    String ofVariances = settings.texts().getOrDefault(FileSettings.VARIANCE_COVARIATES.key(), "");
    CovariateTerms.addHeaders(request.model().terms(), areas.table(), numbers, codes);
    if (needs.contains(Need.COVARIATE_ERRORS)) {
      for (String covariate : List.copyOf(numbers)) {
        if (areas.table().find(covariate + CovariateErrors.SUFFIX) >= 0) {
          numbers.add(covariate + CovariateErrors.SUFFIX);
        }
      }
    }
    CovariateTerms.addHeaders(ofVariances, areas.table(), numbers, codes);
    String factor = settings.texts().getOrDefault(FileSettings.RANDOM_EFFECT.key(), "");
    if (!factor.isEmpty()) {
      codes.add(factor);
    }
    if (needs.contains(Need.GROUPS)) {
      codes.add(areas.header("group"));
    }
    if (needs.contains(Need.COUNTS)) {
      numbers.add(areas.header("offset"));
    }
    if (needs.contains(Need.COUNTS) || needs.contains(Need.PERIODS)) {
      codes.add(areas.header("period"));
    }
    Table kept = areas.table().withoutMissing(numbers, codes, areas::isDomain);
    if (kept.rowCount() == 0) {
      throw new InputException(areas.name() + ": too few usable rows: every row lacks a value.");
    }
    return areas.with(kept);
  }

  /** These can be fitted, but are probably not what the user meant. */
  private static void warnOfMistakes(RoleTable areas, TableReader reader) {
    if (areas.has("domain") && !areas.has("level")) {
      Codes.twinsByZeros(IntStream.range(0, areas.rows()).mapToObj(areas.texts("domain")).toList())
          .ifPresent(twins -> reader.warn(areas.name() + ": the domains " + twins + "."));
    }

    if (areas.has("estimate") && !areas.has("level")) {
      warnOfOutlier(areas, reader);
    }
    if (MARGIN_HEADER.matcher(areas.header("se")).matches()) {
      reader.warn(
          "'%s' is taken as a standard error, but is named like a margin of error. If it is one, give it the role moe."
              .formatted(areas.header("se")));
    }
  }

  /** A percentage that is typed among shares is a hundred times the others. */
  private static void warnOfOutlier(RoleTable areas, TableReader reader) {
    IntFunction<String> texts = areas.shown("estimate");
    int outlier = 0;
    double largest = 0;
    double next = 0;
    for (int row = 0; row < areas.rows(); row++) {
      double size = Math.abs(NumberUtils.toDouble(texts.apply(row), 0));
      next = size > next ? Math.min(size, largest) : next;
      if (size > largest) {
        largest = size;
        outlier = row;
      }
    }
    if (areas.rows() >= 10 && next > 0 && largest > 20 * next) {
      reader.warn(
          "%s, row %s: the estimate is over 20 times any other, and will sway the whole fit. Check that it is in the same unit."
              .formatted(areas.name(), areas.table().line(outlier)));
    }
  }
}
