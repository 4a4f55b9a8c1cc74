package org.saelab.studies.survey;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.saelab.studies.definition.ColumnGroups;
import org.saelab.studies.definition.Streams;

/** The column by which domains are grouped in the results. Each domain keeps one value of it. */
final class GroupColumn {
  /** Blank if the study names none. */
  private final String column;

  private final String domainColumn;
  private final Domains domains;
  private final Map<String, Set<String>> members = new LinkedHashMap<>();
  private final String[] groupOfDomain;

  /** Takes the groups from the first population. */
  GroupColumn(String column, Columns first, String domainColumn, Domains domains) {
    this.column = column;
    this.domainColumn = domainColumn;
    this.domains = domains;
    groupOfDomain = new String[domains.count()];
    if (column.isEmpty()) {
      return;
    }
    Columns.Codes codes = first.codes(column);
    codes.labels().forEach(group -> members.put(group, new HashSet<>()));
    int[] domainOfRow = domains.of(first, domainColumn);
    for (int row = 0; row < domainOfRow.length; row++) {
      int domain = domainOfRow[row];
      if (groupOfDomain[domain] == null) {
        groupOfDomain[domain] = codes.label(row);
        members
            .computeIfAbsent(codes.label(row), unseen -> new HashSet<>())
            .add(domains.names().get(domain));
      }
    }
    requireSame(first, "an earlier row", "within a domain");
  }

  /** Returns a later population, unless it puts a domain in another group. */
  <C extends Columns> C checked(C population) {
    if (!column.isEmpty()) {
      requireSame(population, "replicate 1", "between replicates");
    }
    return population;
  }

  /** Takes what makes and checks a replicate's population. */
  ColumnGroups groups(Consumer<Streams> check) {
    return column.isEmpty() ? ColumnGroups.NONE : new ColumnGroups(members, check);
  }

  private void requireSame(Columns population, String earlier, String how) {
    Columns.Codes codes = population.codes(column);
    int[] domainOfRow = domains.of(population, domainColumn);
    for (int row = 0; row < domainOfRow.length; row++) {
      int domain = domainOfRow[row];
      if (!codes.label(row).equals(groupOfDomain[domain])) {
        throw population.error(
            row,
            column,
            "the domain '%s' has '%s' here and '%s' in %s, and a column that groups the domains cannot vary %s"
                .formatted(
                    domains.names().get(domain),
                    codes.label(row),
                    groupOfDomain[domain],
                    earlier,
                    how));
      }
    }
  }
}
