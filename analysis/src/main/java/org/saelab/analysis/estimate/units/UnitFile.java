package org.saelab.analysis.estimate.units;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.saelab.analysis.estimate.covariates.CovariateTerms;
import org.saelab.analysis.estimate.input.ColumnRoles;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.analysis.estimate.input.TotalRows;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.population.InputException;
import org.saelab.studies.spi.UnitMethod;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/** Reads a sample with a row for each unit. */
public final class UnitFile {
  private UnitFile() {}

  public static RoleTable read(
      EstimateRequest request, Set<UnitMethod.Use> uses, TableReader reader) {
    if (request.units().population() == null) {
      throw new InputException(
          request.method()
              + " needs a population: give --population FILE, with a row for each unit"
              + (uses.contains(UnitMethod.Use.CENSUS)
                  ? "."
                  : ", or for each domain with its units and its means of the covariates."));
    }
    RoleTable whole = ColumnRoles.ofUnits(request, reader);
    Table table = whole.table();
    Set<String> numbers = new LinkedHashSet<>(List.of(table.headers().get(whole.column("y"))));
    Set<String> codes = new LinkedHashSet<>(List.of(table.headers().get(whole.column("domain"))));
    if (whole.has("weight")
        || !whole.header("weight").matches("|weight")
        || (uses.contains(UnitMethod.Use.WEIGHTS)
            && request.units().design().probability() == null)) {
      numbers.add(table.headers().get(whole.column("weight")));
    }
    Optional.ofNullable(request.units().design().probability()).ifPresent(numbers::add);
    if (uses.contains(UnitMethod.Use.LINKS)) {
      if (!whole.has("id")) {
        throw new InputException(
            table.name()
                + ": there is no column 'id'; name it with --column id=HEADER. ebp finds the"
                + " sampled units in the population by it; census-ebp needs no such link.");
      }
      codes.add(whole.header("id"));
    }
    CovariateTerms.addHeaders(request.model().terms(), table, numbers, codes);
    Table kept =
        TotalRows.leaveOutOfUnits(whole, reader::warn).withoutMissing(numbers, codes, row -> true);
    if (kept.rowCount() == 0) {
      throw new InputException(
          table.name() + ": too few usable rows: there is none with all its values.");
    }
    return whole.with(kept);
  }
}
