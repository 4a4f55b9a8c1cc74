package org.saelab.reports.map;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.population.InputException;
import org.saelab.tables.TableReader;
import org.saelab.tables.maps.CodeLists;
import org.saelab.tables.maps.MapFile;
import org.saelab.tables.maps.MapLayer;

/**
 * A map whose areas have been matched to some domains, to be drawn later.
 *
 * @param areas the rings of each area, by its code
 * @param names the areas' names by their codes; none if the map has no property for them
 */
public record AreaMap(
    Set<String> domains, Map<String, List<double[]>> areas, Map<String, String> names) {

  /**
   * Reads a map, refusing one that matches no domain, and warning of a partial match.
   *
   * @param givenKey the property with the domains' codes; blank to have it found
   */
  public static AreaMap read(
      Path file, String givenKey, Collection<String> domains, TableReader reader) {
    Set<String> wanted = new LinkedHashSet<>(domains);
    MapLayer stored = MapFile.open(file, reader).layer(reader::warn);
    String key = stored.key(givenKey, wanted, reader.spellings());
    MapLayer map = stored.spelledAs(key, wanted, reader.spellings());
    Map<String, List<double[]>> areas = map.areas(key, reader::warn);
    CodeLists match = new CodeLists(wanted, file.toString(), areas.keySet());
    if (match.found() == 0) {
      throw new InputException(match.failure() + map.propertiesInWords());
    }
    match.warn("are missing from the maps", "have no value on the maps", reader);
    return new AreaMap(wanted, areas, map.names(key));
  }

  /** Projects the areas. The data's own names come before the map's. */
  public Shapes shapes(Map<String, String> ownNames) {
    Map<String, String> all = new HashMap<>(names);
    all.putAll(ownNames);
    return MapLayout.of(areas, domains, all);
  }
}
