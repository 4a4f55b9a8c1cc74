package org.saelab.analysis.estimate.joint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.estimators.joint.JointDraws.Summary;
import org.saelab.estimators.joint.WeightedSum;
import org.saelab.results.table.Sheet;

/** Each domain's and region's change from one of its periods to the next: the table changes.csv. */
final class Changes {
  private static final String DOMAINS = "domain";

  /** One domain or region over time. */
  private record Series(String level, String name) {}

  /** Its value in one period. The first line tells which. */
  private record Point(WeightedSum value, int line) {}

  private record Change(Series series, Point from, Point to, Summary summary) {}

  private final Sheet keys;
  private final List<Change> changes = new ArrayList<>();

  /** Takes each line's period as a number. */
  Changes(LineSets lines, int[] periods, Optional<Aggregates> aggregates, JointFit joint) {
    keys = lines.keys;
    Map<Series, List<Point>> all = new LinkedHashMap<>();
    for (int line = 0; line < keys.rows(); line++) {
      String level = keys.cell(line, "level");
      Series series =
          new Series(RoleTable.isLevelOfDomain(level) ? DOMAINS : level, keys.cell(line, "domain"));
      all.computeIfAbsent(series, unseen -> new ArrayList<>())
          .add(new Point(WeightedSum.ofRow(line), line));
    }
    for (Aggregates.Part part : aggregates.map(own -> own.parts).orElse(List.of())) {
      Series series = new Series(part.region().level(), part.region().name());
      List<Point> points = all.computeIfAbsent(series, unseen -> new ArrayList<>());
      int first = part.lines()[0];
      // A count model may have a row of its own for the region.
      boolean isNew = points.stream().noneMatch(point -> periods[point.line()] == periods[first]);
      if (isNew && aggregates.orElseThrow().isComplete(part)) {
        points.add(new Point(lines.whole(part.lines()), first));
      }
    }
    all.forEach(
        (series, points) -> {
          points.sort(Comparator.comparingInt(point -> periods[point.line()]));
          for (int t = 1; t < points.size(); t++) {
            Point from = points.get(t - 1);
            Point to = points.get(t);
            changes.add(
                new Change(series, from, to, joint.summarise(to.value().minus(from.value()))));
          }
        });
  }

  boolean isEmpty() {
    return changes.isEmpty();
  }

  Sheet table() {
    Sheet table =
        new Sheet(changes.size())
            .text("level", i -> changes.get(i).series().level())
            .text("domain", i -> changes.get(i).series().name())
            .text("from", i -> keys.cell(changes.get(i).from().line(), "period"))
            .text("to", i -> keys.cell(changes.get(i).to().line(), "period"));
    return Aggregates.withSummaries(table, changes.stream().map(Change::summary).toList());
  }

  String sentence() {
    List<Summary> ofDomains =
        changes.stream()
            .filter(change -> change.series().level().equals(DOMAINS))
            .map(Change::summary)
            .filter(summary -> !Double.isNaN(summary.lower()))
            .toList();
    long clear = ofDomains.stream().filter(one -> one.lower() > 0 || one.upper() < 0).count();
    return "changes.csv has the changes from each period to the next."
        + (ofDomains.isEmpty()
            ? ""
            : " Of the domains' %s changes, %s have an interval that excludes 0."
                .formatted(ofDomains.size(), clear));
  }
}
