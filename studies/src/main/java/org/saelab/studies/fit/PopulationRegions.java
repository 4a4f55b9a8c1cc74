package org.saelab.studies.fit;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.saelab.population.table.TableReader;
import org.saelab.population.table.TableStream;

/** The region of each domain of a population, which regional benchmarks need. */
final class PopulationRegions {
  private PopulationRegions() {}

  private static TableStream open(FitInput input, TableReader reader) {
    return reader.streamMain(
        Objects.requireNonNull(input.request().population),
        PopulationTable.expected(input.areas()));
  }

  static boolean exist(FitInput input, TableReader reader) {
    return open(input, reader).shape().find(input.areas().header("region")) >= 0;
  }

  static Map<String, String> read(FitInput input, TableReader reader) {
    TableStream stream = open(input, reader);
    int domain = PopulationTable.roles(stream.shape(), input.areas()).column("population_domain");
    int region =
        AreaTable.of(stream.shape(), Map.of("region", input.areas().header("region")))
            .column("region");
    Map<String, String> regions = new HashMap<>();
    stream.read(
        IntStream.of(domain, region),
        input.request().threads,
        batch -> batch,
        batch -> {
          for (int row = 0; row < batch.rowCount(); row++) {
            String name = batch.text(row, domain);
            String own = batch.text(row, region);
            if (batch.isSelected(row)
                && !name.isEmpty()
                && !regions.computeIfAbsent(name, unseen -> own).equals(own)) {
              throw batch.error(row, region, "the domain '" + name + "' lies in two regions");
            }
          }
        });
    return regions;
  }
}
