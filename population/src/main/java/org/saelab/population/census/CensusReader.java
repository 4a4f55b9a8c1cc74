package org.saelab.population.census;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.saelab.population.InputException;
import org.saelab.population.census.CensusFile.Row;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/**
 * Reads a folder with governments_2007.csv, units_2007.csv and units_2012.csv. The frame is every
 * government in either 2007 file. One that vanishes by 2012 stays on it, with zeros.
 */
public final class CensusReader {
  private static final int MOST_DOMAINS = 100_000;

  private final CensusFile listed;
  private final CensusFile earlier;
  private final CensusFile later;
  private final List<String> states;
  private final List<String> functions;

  private CensusReader(CensusFile listed, CensusFile earlier, CensusFile later) {
    this.listed = listed;
    this.earlier = earlier;
    this.later = later;
    this.states = codes(Row::state, listed, earlier, later);
    this.functions = codes(Row::function, earlier, later);
  }

  public static GovernmentCensus read(Path folder, TableReader reader) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder
              + ": no such folder. It should hold governments_2007.csv, units_2007.csv and"
              + " units_2012.csv.");
    }
    CompletableFuture<CensusFile> later =
        CompletableFuture.supplyAsync(
            () -> CensusFile.employment(folder.resolve("units_2012.csv"), reader));
    CensusFile listed = CensusFile.governments(folder.resolve("governments_2007.csv"), reader);
    CensusFile earlier = CensusFile.employment(folder.resolve("units_2007.csv"), reader);
    try {
      return new CensusReader(listed, earlier, later.join()).assemble(folder);
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private GovernmentCensus assemble(Path folder) {
    if ((long) states.size() * functions.size() > MOST_DOMAINS) {
      throw new InputException(
          "%s: %s states by %s functions is past the limit of %s domains."
              .formatted(folder, states.size(), functions.size(), MOST_DOMAINS));
    }
    Map<String, Row> known = new HashMap<>();
    enrol(listed, known);
    enrol(earlier, known);
    Set<String> frame = new HashSet<>(known.keySet());
    enrol(later, known);
    Map<String, Double> scales = scales();
    List<Government> governments = new ArrayList<>();
    Map<String, Integer> units = new HashMap<>();
    for (Row row : known.values().stream().sorted(Comparator.comparing(Row::id)).toList()) {
      units.put(row.id(), governments.size());
      governments.add(
          new Government(
              row.id(),
              Collections.binarySearch(states, row.state()),
              row.type(),
              !frame.contains(row.id()),
              scales.getOrDefault(row.id(), 0.0)));
    }

    return new GovernmentCensus(
        states, functions, List.copyOf(governments), values(earlier, units), values(later, units));
  }

  /** A government keeps the type with which it first appears, and cannot change its state. */
  private static void enrol(CensusFile file, Map<String, Row> known) {
    for (Row row : file.rows()) {
      Row first = known.putIfAbsent(row.id(), row);
      if (first != null && !first.state().equals(row.state())) {
        throw file.table()
            .error(
                row.index(),
                file.table().column("state"),
                "government %s is in state %s here, but in state %s elsewhere"
                    .formatted(row.id(), row.state(), first.state()));
      }
    }
  }

  private Map<String, Double> scales() {
    Map<String, Double> scales = new HashMap<>();
    double[] people = listed.optional("population");
    double[] pupils = listed.optional("enrollment");
    for (Row row : listed.rows()) {
      if (row.type() != GovernmentType.SPECIAL_DISTRICT) {
        scales.put(
            row.id(),
            (row.type() == GovernmentType.SCHOOL_DISTRICT ? pupils : people)[row.index()]);
      }
    }
    double[] equivalents = earlier.optional(earlier.table().find("fte") >= 0 ? "fte" : "ft_emp");
    for (Row row : earlier.rows()) {
      if (row.type() == GovernmentType.SPECIAL_DISTRICT) {
        scales.merge(row.id(), equivalents[row.index()], Double::sum);
      }
    }
    return scales;
  }

  private ClusterRows values(CensusFile file, Map<String, Integer> units) {
    Table table = file.table();
    double[][] columns =
        GovernmentCensus.VARIABLES.stream()
            .map(name -> table.amounts(table.column(name)))
            .toArray(double[][]::new);
    double[] one = new double[columns.length];
    ClusterRows.Builder values = new ClusterRows.Builder();
    for (Row row : file.rows()) {
      int unit = Objects.requireNonNull(units.get(row.id()));
      int domain =
          Collections.binarySearch(states, row.state()) * functions.size()
              + Collections.binarySearch(functions, row.function());
      for (int variable = 0; variable < columns.length; variable++) {
        one[variable] = columns[variable][row.index()];
      }
      values.add(unit, domain, one);
    }
    return values.build(units.size(), states.size() * functions.size());
  }

  private static List<String> codes(Function<Row, String> code, CensusFile... files) {
    Set<String> codes = new HashSet<>();
    for (CensusFile file : files) {
      file.rows().forEach(row -> codes.add(code.apply(row)));
    }
    return codes.stream().sorted().toList();
  }
}
