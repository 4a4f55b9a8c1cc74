package org.saelab.analysis.estimate.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saelab.population.InputException;
import org.saelab.tables.Table;

/** Gathers each domain's regions from the columns of --aggregate, row by row. */
public final class RegionColumns {
  private final int domain;
  private final int[] columns;
  private final Map<String, List<String>> byDomain = new HashMap<>();

  /** Takes the table's headers, and its column of domains. */
  public RegionColumns(Table shape, int domain, List<String> headers) {
    this.domain = domain;
    columns = headers.stream().mapToInt(shape::column).toArray();
  }

  /** Returns the columns of the regions. */
  public IntStream columns() {
    return Arrays.stream(columns);
  }

  /** Takes a row by its cells, and by what refuses one of them: a blank region, or a second one. */
  public void add(IntFunction<String> cells, BiFunction<Integer, String, InputException> error) {
    String code = cells.apply(domain);

    List<String> regions = byDomain.computeIfAbsent(code, unseen -> new ArrayList<>());
    for (int k = 0; k < columns.length; k++) {
      String region = cells.apply(columns[k]);
      if (region.isEmpty()) {
        throw error.apply(columns[k], "the domain '" + code + "' has no region");
      }
      if (regions.size() == k) {
        regions.add(region);
      } else if (!regions.get(k).equals(region)) {
        throw error.apply(
            columns[k],
            "the domain '%s' lies in two regions, '%s' and '%s'"
                .formatted(code, regions.get(k), region));
      }
    }
  }

  public Map<String, List<String>> byDomain() {
    return byDomain;
  }
}
