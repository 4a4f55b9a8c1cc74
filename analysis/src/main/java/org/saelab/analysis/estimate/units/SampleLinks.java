package org.saelab.analysis.estimate.units;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.tables.Batch;

/** Finds the sampled units among a census's rows, by their ids within their domains. */
final class SampleLinks {
  /** The people in each sampled unit, or 0 until it is found. There are none without ids. */
  final double[] sizes;

  private final RoleTable sample;
  private final int idColumn;
  private final String withoutLinks;
  private final Map<String, Map<String, Integer>> unitsByIdAndDomain = new HashMap<>();

  /**
   * Takes the census's column of ids, or −1 if the method links no units, and the advice on how to
   * do without them.
   */
  SampleLinks(RoleTable sample, int idColumn, String withoutLinks) {
    this.withoutLinks = withoutLinks;
    this.sample = sample;
    this.idColumn = idColumn;
    sizes = new double[idColumn < 0 ? 0 : sample.rows()];
    for (int row = 0; row < sizes.length; row++) {
      String id = sample.code(row, "id");
      Integer first =
          unitsByIdAndDomain
              .computeIfAbsent(id, unseen -> new HashMap<>())
              .putIfAbsent(sample.code(row, "domain"), row);
      if (first != null) {
        throw sample.error(
            row, "id", "'" + id + "' is a duplicate of row " + sample.table().line(first));
      }
    }
  }

  /** Returns the sampled unit that a row is, and notes its size; or else −1. */
  int link(Batch batch, int row, String domain, double size) {
    if (idColumn < 0) {
      return -1;
    }
    String id = batch.text(row, idColumn);
    Integer unit = unitsByIdAndDomain.getOrDefault(id, Map.of()).get(domain);
    if (unit == null) {
      return -1;
    }
    if (sizes[unit] > 0) {
      throw batch.error(row, idColumn, "the sampled id '" + id + "' comes twice in its domain");
    }
    sizes[unit] = size;
    return unit;
  }

  /** Returns the sizes by domain, and refuses a unit that one of the census's domains lacks. */
  Map<String, DoubleArrayList> sizesByDomain(String census, Set<String> domains) {

    Map<String, DoubleArrayList> linked = new HashMap<>();
    for (int row = 0; row < sizes.length; row++) {
      String domain = sample.code(row, "domain");
      if (sizes[row] == 0 && domains.contains(domain)) {
        throw sample.error(
            row,
            "id",
            "%s has no unit with the id '%s' in the domain '%s', or that unit lacks a value. The population must hold the sampled units too, so add them if it has only the others. If it holds them under other ids, %s"
                .formatted(census, sample.code(row, "id"), domain, withoutLinks));
      }
      linked.computeIfAbsent(domain, name -> new DoubleArrayList()).add(sizes[row]);
    }
    return linked;
  }
}
