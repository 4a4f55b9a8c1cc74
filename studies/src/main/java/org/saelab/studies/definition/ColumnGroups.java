package org.saelab.studies.definition;

import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The groups of domains that a column of the population gives.
 *
 * @param members each group's domains, by the group's name
 * @param check refuses a replicate whose population has other groups
 */
public record ColumnGroups(Map<String, Set<String>> members, Consumer<Streams> check) {
  public static final ColumnGroups NONE = new ColumnGroups(Map.of(), streams -> {});
}
