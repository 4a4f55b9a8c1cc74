package org.saelab.reports.page;

import java.util.List;
import java.util.function.Consumer;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.map.Choropleth;

/**
 * The parts of a page that are made from its folder's results each time that it is drawn.
 *
 * @param maps all on the same shapes
 * @param listings a fit's tables of its estimates, aggregates and changes, which can be searched
 *     and sorted
 * @param warnings is told of a figure that cannot be drawn
 */
public record Additions(
    List<Choropleth> maps, List<DisplayTable> listings, Consumer<String> warnings) {}
