package org.saelab.analysis.estimate.units;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.ColumnRoles;
import org.saelab.analysis.estimate.input.Domains;
import org.saelab.analysis.estimate.input.RegionColumns;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.population.InputException;
import org.saelab.tables.Batch;
import org.saelab.tables.TableSteps;
import org.saelab.tables.TableStream;
import org.saelab.tables.cells.TotalNames;

/**
 * The domains of a population, with the columns that have one value for each: regions and names.
 */
record PopulationDomains(PopulationFile file, PopulationTable population) implements Domains {
  /** Takes a row whose domain is not blank. */
  private interface RowVisitor {
    void visit(Batch batch, int row, String domain);
  }

  @Override
  public List<String> codes() {
    return population.domains();
  }

  @Override
  public double[] units() {
    return IntStream.range(0, codes().size()).mapToDouble(population::counted).toArray();
  }

  @Override
  public boolean hasRegions() {
    return has("region");
  }

  @Override
  public String[] regions() {
    Map<String, String> regions = read("region", "lies in two regions");
    return codes().stream().map(code -> regions.getOrDefault(code, "")).toArray(String[]::new);
  }

  /** Reads all the columns in one pass. */
  @Override
  public Map<String, List<String>> regionsIn(List<String> headers) {
    if (headers.isEmpty()) {
      return Map.of();
    }
    TableStream stream = file.stream();
    RegionColumns regions = new RegionColumns(stream.shape(), domainColumn(stream), headers);
    visit(
        stream,
        regions.columns(),
        (batch, row, domain) -> {
          if (batch.isSelected(row) && !TotalNames.isTotal(domain)) {
            regions.add(
                column -> batch.text(row, column),
                (column, cause) -> batch.error(row, column, cause));
          }
        });
    return regions.byDomain();
  }

  /** A column that was not asked for and varies within a domain has its units' names instead. */
  @Override
  public Map<String, String> names() {
    boolean isAsked = sample().isGiven("name") && !sample().header("name").isEmpty();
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

  @Override
  public Map<String, String> leftOut() {
    Map<String, String> regions = new LinkedHashMap<>();
    TableSteps steps = file.reader().steps();
    if (steps.conditions().isEmpty() && !steps.dropsMissing()) {
      return regions;
    }
    Set<String> kept = Set.copyOf(codes());
    TableStream stream = file.stream();
    int region = hasRegions() ? stream.shape().find(sample().header("region")) : -1;
    visit(
        stream,
        region < 0 ? IntStream.empty() : IntStream.of(region),
        (batch, row, domain) -> {
          if (!kept.contains(domain) && !TotalNames.mayBeTotal(domain)) {
            regions.putIfAbsent(domain, region < 0 ? "" : batch.text(row, region));
          }
        });
    return regions;
  }

  private RoleTable sample() {
    return file.input().data();
  }

  private boolean has(String role) {
    String header = sample().header(role);
    return !header.isEmpty() && file.stream().shape().find(header) >= 0;
  }

  private Map<String, String> read(String role, String clash) {
    TableStream stream = file.stream();
    int column = new RoleTable(stream.shape(), Map.of(role, sample().header(role))).column(role);
    Map<String, String> labels = new HashMap<>();
    visit(
        stream,
        IntStream.of(column),
        (batch, row, domain) -> {
          String own = batch.text(row, column);
          if (batch.isSelected(row) && !labels.computeIfAbsent(domain, unseen -> own).equals(own)) {
            throw batch.error(row, column, "the domain '" + domain + "' " + clash);
          }
        });
    return labels;
  }

  private int domainColumn(TableStream stream) {
    return ColumnRoles.ofPopulation(stream.shape(), sample()).column("population_domain");
  }

  private void visit(TableStream stream, IntStream columns, RowVisitor visitor) {
    int column = domainColumn(stream);
    stream.read(
        IntStream.concat(IntStream.of(column), columns),
        file.input().threads(),
        batch -> batch,
        batch -> {
          for (int row = 0; row < batch.rowCount(); row++) {
            String domain = batch.text(row, column);
            if (!domain.isEmpty()) {
              visitor.visit(batch, row, domain);
            }
          }
        });
  }
}
