package org.saelab.studies.survey;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A study's domains, which are those of its first population. */
final class Domains {
  private final List<String> names;
  private final Map<String, Integer> places = new HashMap<>();

  Domains(List<String> names) {
    this.names = List.copyOf(names);
    for (String name : names) {
      places.put(name, places.size());
    }
  }

  List<String> names() {
    return names;
  }

  int count() {
    return names.size();
  }

  /** Returns each row's domain. A later population may lack a domain, but cannot add one. */
  int[] of(Columns columns, String column) {
    Columns.Codes codes = columns.codes(column);
    int[] placeOfCode =
        codes.labels().stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
    int[] domains = new int[columns.rows()];
    for (int row = 0; row < domains.length; row++) {
      domains[row] = placeOfCode[codes.ofRow()[row]];
      if (domains[row] < 0) {
        throw columns.error(
            row,
            column,
            "the domain '"
                + codes.label(row)
                + "' is not in the first replicate's population, which must have them all");
      }
    }
    return domains;
  }
}
