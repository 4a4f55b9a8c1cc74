package org.saelab.studies.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.population.InputException;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.measures.MseBias;
import org.saelab.studies.measures.ReliableShare;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;
import org.saelab.tables.cells.Codes;

/**
 * The groups and measures that a run reports: the study's own, as a request adds to and picks among
 * them.
 */
public record Scoring(Layout layout, List<Measure> measures) {
  static Scoring of(Scorecard scorecard, StudyRequest request, Attachments attached) {
    Layout own = scorecard.layout();
    List<Measure> measures = new ArrayList<>(scorecard.measures());
    if (!request.measures().isEmpty() && !measures.contains(MseBias.MEASURE)) {
      measures.add(MseBias.MEASURE);
    }
    if (measures.contains(MseBias.MEASURE)) {
      measures.add(measures.indexOf(MseBias.MEASURE) + 1, MseBias.AVERAGED);
    }
    measures = Measures.withCompanions(measures);
    measures.add(MseBias.NEGATIVE);
    List<String> known = measures.stream().map(Measure::name).distinct().toList();
    for (String name : request.measures()) {
      if (name.equals(ReliableShare.NAME) && !known.contains(name)) {
        throw new InputException(
            attached.origin("measure " + name)
                + "the measure reliable_share needs its threshold, such as reliable_cv=0.2, which"
                + " is a setting of a study of a census or a generator.");
      }
      if (!known.contains(name)) {
        throw InputException.unknown("measure", name, known).at(attached.origin("measure " + name));
      }
    }
    Set<String> domains =
        own.cells().stream()
            .map(Layout.Cell::domain)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Map<String, IntPredicate> tests = new LinkedHashMap<>();
    for (Map.Entry<String, List<String>> group : request.group().entrySet()) {
      String name = group.getKey();
      String origin = attached.origin("group " + name);
      if (own.groups().stream().anyMatch(one -> one.name().equals(name))) {
        throw new InputException(
            origin + "the study has a group '" + name + "' already; choose another name.");
      }
      Set<String> chosen = new HashSet<>();
      for (String member : group.getValue()) {
        chosen.addAll(matching(member, domains, origin));
      }
      tests.put(name, cell -> chosen.contains(own.cells().get(cell).domain()));
    }
    addColumnGroups(scorecard, request, tests);
    List<Layout.Group> groups = new ArrayList<>(own.groups());
    if (!tests.isEmpty()) {
      Layout.of(own.cells(), tests).groups().forEach(one -> groups.add(joined(one, scorecard)));
    }
    if (!request.measures().isEmpty()) {
      Set<String> kept = new HashSet<>(request.measures());
      request.measures().forEach(name -> Measures.companionOf(name).ifPresent(kept::add));
      kept.addAll(List.of(Measures.NO_ESTIMATE, MseBias.NEGATIVE.name()));
      measures.removeIf(measure -> !kept.contains(measure.name()));
    }
    return new Scoring(new Layout(own.cells(), groups), measures);
  }

  /** A domain is in its column's group whether or not it is sampled. */
  private static void addColumnGroups(
      Scorecard scorecard, StudyRequest request, Map<String, IntPredicate> tests) {
    Map<String, Set<String>> members = scorecard.columnGroups().members();
    if (members.isEmpty() && !request.groupBy().isEmpty()) {
      throw new InputException(
          "%s has no column '%s' to group by. Only a study of a census or a generator has columns."
              .formatted(request.study(), request.groupBy()));
    }
    Set<String> taken = new HashSet<>(tests.keySet());
    scorecard.layout().groups().forEach(group -> taken.add(group.name()));
    members.forEach(
        (name, domains) -> {
          if (taken.contains(name)) {
            throw new InputException(
                "the column '%s' has the value '%s', and the study has a group of that name already."
                    .formatted(request.groupBy(), name));
          }
          tests.put(name, cell -> domains.contains(scorecard.domainOf(cell)));
        });
  }

  /**
   * Returns a group in which a domain counts once, though it has several cells there. If some of
   * its domains are there whole, all are.
   */
  private static Layout.Group joined(Layout.Group group, Scorecard scorecard) {
    return inRuns(group, scorecard)
        .or(() -> inRuns(withWholeDomains(group, scorecard), scorecard))
        .orElse(group);
  }

  /** Orders a group as runs with one cell of each domain, if all its domains have as many cells. */
  private static Optional<Layout.Group> inRuns(Layout.Group group, Scorecard scorecard) {
    Map<String, List<Integer>> byDomain = new LinkedHashMap<>();
    for (int cell : group.cells()) {
      byDomain.computeIfAbsent(scorecard.domainOf(cell), unseen -> new ArrayList<>()).add(cell);
    }
    int runs = group.cells().length / byDomain.size();
    if (byDomain.values().stream().anyMatch(cells -> cells.size() != runs)) {
      return Optional.empty();
    }
    int[] ordered = new int[group.cells().length];
    int place = 0;
    for (int run = 0; run < runs; run++) {
      for (List<Integer> cells : byDomain.values()) {
        ordered[place++] = cells.get(run);
      }
    }
    return Optional.of(new Layout.Group(group.variable(), group.name(), ordered, runs));
  }

  private static Layout.Group withWholeDomains(Layout.Group group, Scorecard scorecard) {
    Set<String> domains =
        IntStream.of(group.cells()).mapToObj(scorecard::domainOf).collect(Collectors.toSet());
    List<Layout.Cell> cells = scorecard.layout().cells();
    int[] whole =
        IntStream.range(0, cells.size())
            .filter(cell -> cells.get(cell).variable().equals(group.variable()))
            .filter(cell -> domains.contains(scorecard.domainOf(cell)))
            .toArray();
    return new Layout.Group(group.variable(), group.name(), whole);
  }

  /** A member is a domain's name, or the start of names followed by a star. */
  private static List<String> matching(String typed, Set<String> domains, String origin) {
    String member = Codes.canonical(typed);
    if (domains.contains(member)) {
      return List.of(member);
    }
    List<String> found = new ArrayList<>();
    if (member.endsWith("*")) {
      String start = member.substring(0, member.length() - 1);
      domains.stream().filter(domain -> domain.startsWith(start)).forEach(found::add);
    }
    if (found.isEmpty()) {
      throw InputException.unknown("domain", member, domains).at(origin);
    }
    return found;
  }
}
