package org.saelab.analysis.estimate.units;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RegionColumns;
import org.saelab.population.InputException;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableStream;
import org.saelab.tables.cells.TotalNames;

/** The columns of a population that have one value for each domain: its region and its name. */
record PopulationLabels(FitInput input, TableReader reader) {
  boolean has(String role) {
    String header = input.areas().header(role);
    return !header.isEmpty() && open().shape().find(header) >= 0;
  }

  Map<String, String> regions() {
    return read("region", "lies in two regions");
  }

  /** Reads several columns of regions in one pass. */
  Map<String, List<String>> regionsIn(List<String> headers) {
    if (headers.isEmpty()) {
      return Map.of();
    }
    TableStream stream = open();
    int domain = PopulationTable.roles(stream.shape(), input.areas()).column("population_domain");
    RegionColumns regions = new RegionColumns(stream.shape(), domain, headers);
    stream.read(
        regions.columns(),
        input.threads(),
        batch -> batch,
        batch -> {
          for (int row = 0; row < batch.rowCount(); row++) {
            int own = row;
            String code = batch.text(row, domain);
            if (batch.isSelected(row) && !code.isEmpty() && !TotalNames.isTotal(code)) {
              regions.add(
                  column -> batch.text(own, column),
                  (column, cause) -> batch.error(own, column, cause));
            }
          }
        });
    return regions.byDomain();
  }

  /** A column that was not asked for and varies within a domain has its units' names instead. */
  Map<String, String> names() {
    boolean isAsked = input.areas().isGiven("name") && !input.areas().header("name").isEmpty();
    try {
      Map<String, String> names =
          isAsked || has("name") ? read("name", "has two names") : new HashMap<>();
      names.values().removeIf(String::isEmpty);
      return names;
    } catch (InputException e) {
      if (isAsked) {
        throw e;
      }
      return Map.of();
    }
  }

  /** Returns the domains that the steps took away, each with its region or a blank. */
  Map<String, String> regionsOfOthers(Set<String> kept) {
    Map<String, String> regions = new LinkedHashMap<>();
    if (reader.steps().conditions().isEmpty() && !reader.steps().dropsMissing()) {
      return regions;
    }
    TableStream stream = open();
    int domain = PopulationTable.roles(stream.shape(), input.areas()).column("population_domain");
    int region = has("region") ? stream.shape().find(input.areas().header("region")) : -1;
    stream.read(
        IntStream.of(domain, region).filter(column -> column >= 0),
        input.threads(),
        batch -> batch,
        batch -> {
          for (int row = 0; row < batch.rowCount(); row++) {
            String code = batch.text(row, domain);
            if (!code.isEmpty() && !kept.contains(code) && !TotalNames.mayBeTotal(code)) {
              regions.putIfAbsent(code, region < 0 ? "" : batch.text(row, region));
            }
          }
        });
    return regions;
  }

  private TableStream open() {
    return reader.streamMain(input.population(), PopulationTable.expected(input.areas()));
  }

  private Map<String, String> read(String role, String clash) {
    TableStream stream = open();
    int domain = PopulationTable.roles(stream.shape(), input.areas()).column("population_domain");
    int column =
        AreaTable.of(stream.shape(), Map.of(role, input.areas().header(role))).column(role);
    Map<String, String> labels = new HashMap<>();
    stream.read(
        IntStream.of(domain, column),
        input.threads(),
        batch -> batch,
        batch -> {
          for (int row = 0; row < batch.rowCount(); row++) {
            String code = batch.text(row, domain);
            String own = batch.text(row, column);
            if (batch.isSelected(row)
                && !code.isEmpty()
                && !labels.computeIfAbsent(code, unseen -> own).equals(own)) {
              throw batch.error(row, column, "the domain '" + code + "' " + clash);
            }
          }
        });
    return labels;
  }
}
