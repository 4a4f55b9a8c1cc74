package org.saelab.analysis.estimate.joint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.saelab.analysis.estimate.input.Combination;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.estimators.joint.JointDraws.Summary;
import org.saelab.estimators.joint.Range;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.tables.cells.Codes;
import org.saelab.tables.maps.CodeLists;

/** The regions and the nation of --aggregate, and the table aggregates.csv. */
final class Aggregates {
  /** The nation's level, and its name. */
  static final String NATION = "all";

  /** A region at some level, which is the header of the regions' column. */
  record Region(String level, String name) {}

  /** A region's lines in one layer, with what their values can be. */
  record Part(Region region, int[] lines, Range range) {}

  final List<Part> parts = new ArrayList<>();
  private final FitInput input;
  private final LineSets lines;
  private final List<String> codes;
  private final Map<Region, List<String>> domainsOfRegions = new LinkedHashMap<>();

  /** Reads the regions, and refuses what cannot be added up, before anything is fitted. */
  Aggregates(FitInput input, LineSets lines, boolean isOfUnits) {
    this.input = input;
    this.lines = lines;
    List<String> headers = new ArrayList<>(input.request().joint().aggregate());
    headers.replaceAll(String::strip);
    headers.removeIf(NATION::equalsIgnoreCase);
    if (Set.copyOf(headers).size() < headers.size()) {
      throw new InputException("--aggregate names a column twice.");
    }
    List<int[]> layers = lines.layers();
    layers.forEach(layer -> requireAddable(layer[0], isOfUnits));
    Map<String, List<String>> regionsOfDomains =
        lines.file.domains().regionsIn(headers.stream().map(input.data()::header).toList());
    headers.add(NATION);
    codes = lines.file.domains().codes();
    for (int k = 0; k < headers.size(); k++) {
      Map<String, String> regionOf = new HashMap<>();
      Map<String, List<String>> members = new TreeMap<>();
      for (String domain : codes) {
        List<String> own = regionsOfDomains.getOrDefault(domain, List.of());
        String name = k < own.size() ? own.get(k) : NATION;
        regionOf.put(domain, name);
        members.computeIfAbsent(name, unseen -> new ArrayList<>()).add(domain);
      }
      addLevel(headers.get(k), members, regionOf, layers);
    }
    warnOfAbsentDomains();
  }

  private void addLevel(
      String level,
      Map<String, List<String>> members,
      Map<String, String> regionOf,
      List<int[]> layers) {
    input.reader().spellings().requireOneCase("in '" + level + "'", members.keySet());
    Codes.twinsByZeros(List.copyOf(members.keySet()))
        .ifPresent(twins -> input.warn("in '" + level + "', the regions " + twins + "."));
    Map<String, List<Part>> partsOfRegions = new HashMap<>();
    for (int[] layer : layers) {
      Range range = lines.range(layer);
      LineSets.grouped(
              layer, line -> regionOf.getOrDefault(lines.keys.cell(line, "domain"), NATION))
          .forEach(
              (name, own) ->
                  partsOfRegions
                      .computeIfAbsent(name, unseen -> new ArrayList<>())
                      .add(new Part(new Region(level, name), own, range)));
    }
    members.forEach(
        (name, domains) -> {
          domainsOfRegions.put(new Region(level, name), domains);
          parts.addAll(partsOfRegions.getOrDefault(name, List.of()));
        });
  }

  private void requireAddable(int line, boolean isOfUnits) {
    Combination combination = lines.file.combination(line);
    if (combination == Combination.NONE && !isOfUnits) {
      throw new InputException(
          "--aggregate needs means or totals, as the domains' quantiles and the like do not give"
              + " their region's. A unit-level method such as ebp can estimate those.");
    }
    if (combination == Combination.MEAN_WITHOUT_UNITS || combination == Combination.UNKNOWN) {
      throw new InputException(
          "%s: --aggregate weights each domain's mean by its population, and %s%s"
              .formatted(
                  input.request().file(),
                  input.data().absence("units"),
                  combination == Combination.UNKNOWN
                      ? " If the estimates are totals, give --derive \"statistic='total'\"."
                      : ""));
    }
  }

  private void warnOfAbsentDomains() {
    List<String> leftOut = List.copyOf(lines.file.domains().leftOut().keySet());
    if (!leftOut.isEmpty()) {
      input.warn(
          "--where or --missing drop has left out %s of the domains (%s), so the regions and the nation are without them."
              .formatted(leftOut.size(), CodeLists.some(leftOut)));
    }
    parts.stream()
        .filter(part -> !isComplete(part))
        .findFirst()
        .ifPresent(
            part ->
                input.warn(
                    "some periods lack a row for a domain of '%s', so its figure for them is blank. Add a row with a blank estimate to have the domain predicted."
                        .formatted(part.region().name())));
  }

  /** Tells whether a part has every domain of its region. */
  boolean isComplete(Part part) {
    return part.lines().length == domainsOfRegions.getOrDefault(part.region(), List.of()).size();
  }

  /** Returns each region's domains, by their places among the file's. */
  int[][] sets() {
    Map<String, Integer> places = new HashMap<>();
    codes.forEach(domain -> places.put(domain, places.size()));
    return domainsOfRegions.values().stream()
        .map(domains -> domains.stream().mapToInt(code -> places.getOrDefault(code, -1)).toArray())
        .toArray(int[][]::new);
  }

  Sheet table(JointFit joint) {
    Map<Region, Integer> numbers = new HashMap<>();
    domainsOfRegions.keySet().forEach(region -> numbers.put(region, numbers.size()));
    int indicators = lines.keys.rows() / codes.size();
    List<Summary> summaries = new ArrayList<>();
    for (Part part : parts) {
      int first = part.lines()[0];
      if (!isComplete(part)) {
        summaries.add(Summary.bare(Double.NaN));
      } else if (lines.file.combination(first) != Combination.NONE) {
        summaries.add(joint.summarise(lines.whole(part.lines())).within(part.range()));
      } else if (part.lines().length == 1) {
        summaries.add(Summary.ofRow(joint.fit.estimates(), first));
      } else {
        int row = numbers.getOrDefault(part.region(), 0) * indicators + first % indicators;
        summaries.add(
            joint
                .fit
                .aggregates()
                .map(own -> Summary.ofRow(own, row))
                .orElse(Summary.bare(Double.NaN)));
      }
    }
    long blank =
        FileLines.count(
            parts.size(),
            i -> isComplete(parts.get(i)) && Double.isNaN(summaries.get(i).estimate()));
    if (blank > 0) {
      input.warn(
          "%s rows of aggregates.csv are blank, as %s gives no estimate for some of their domains, or none of an indicator that does not add up."
              .formatted(blank, input.method()));
    }
    Sheet table =
        new Sheet(parts.size())
            .text("level", i -> parts.get(i).region().level())
            .text("domain", i -> parts.get(i).region().name());
    for (String key : FileLines.LAYER_KEYS) {
      if (lines.keys.columns().containsKey(key)) {
        table.text(key, i -> lines.keys.cell(parts.get(i).lines()[0], key));
      }
    }
    return withSummaries(table, summaries).number("domains", i -> parts.get(i).lines().length);
  }

  static Sheet withSummaries(Sheet table, List<Summary> summaries) {
    return table
        .number("estimate", i -> summaries.get(i).estimate())
        .number("sd", i -> summaries.get(i).sd())
        .number("lower", i -> summaries.get(i).lower())
        .number("upper", i -> summaries.get(i).upper());
  }

  String sentence() {
    int regions = domainsOfRegions.size() - 1;
    return "aggregates.csv has the nation%s, made from the domains' estimates."
        .formatted(regions == 0 ? "" : " and " + regions + (regions == 1 ? " region" : " regions"));
  }
}
