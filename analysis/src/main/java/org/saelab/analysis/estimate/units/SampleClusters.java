package org.saelab.analysis.estimate.units;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.saelab.analysis.design.CodeBook;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.core.Indices;
import org.saelab.studies.spi.UnitMethod;
import org.saelab.tables.Table;

/**
 * The clusters of a sample of units. A cluster is a first-stage PSU within a stratum and a domain,
 * so its code may repeat across either.
 */
final class SampleClusters {
  /** Each unit's cluster; none without --psu, or for a method that rests on the design. */
  final int[] ofUnit;

  /** Each cluster's first unit. */
  final int[] firsts;

  final int[] strataColumns;

  /** The column of the PSUs, or −1. */
  final int psuColumn;

  private final RoleTable sample;

  SampleClusters(FitInput input, Set<UnitMethod.Use> uses) {
    sample = input.data();
    Table table = sample.table();
    strataColumns = CodeBook.columns(table, input.request().units().design().strata());
    int[] stages = CodeBook.columns(table, input.request().units().design().psu());
    psuColumn = stages.length == 0 || uses.contains(UnitMethod.Use.DESIGN) ? -1 : stages[0];
    Indices.Coding clusters =
        Indices.code(psuColumn < 0 ? 0 : sample.rows(), unit -> List.of(domain(unit), psu(unit)));
    ofUnit = clusters.codes();
    firsts = clusters.firsts();
    long crossing = crossing();
    if (crossing > 0) {
      input.warn(
          "%s of the codes in '%s' come in several domains. The model needs clusters within domains, so it takes each domain's part as a cluster of its own."
              .formatted(crossing, table.headers().get(psuColumn)));
    }
  }

  String domain(int unit) {
    return sample.code(unit, "domain");
  }

  /** Returns a unit's codes in some columns. */
  List<String> codes(int unit, int[] columns) {
    return Arrays.stream(columns).mapToObj(column -> sample.table().code(unit, column)).toList();
  }

  private List<List<String>> psu(int unit) {
    return List.of(codes(unit, strataColumns), codes(unit, new int[] {psuColumn}));
  }

  /** Returns how many of the design's PSUs have sampled units in several domains. */
  private long crossing() {
    Indices.Coding psus = Indices.code(firsts.length, cluster -> psu(firsts[cluster]));
    return IntStream.range(0, firsts.length)
        .filter(cluster -> psus.firsts()[psus.codes()[cluster]] != cluster)
        .map(cluster -> psus.codes()[cluster])
        .distinct()
        .count();
  }
}
