package org.saelab.studies.engine;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.studies.RunRequest;

/**
 * The groups and measures that a run reports: the study's own, as a request adds to and picks among
 * them.
 */
record Scoring(Layout layout, List<Measure> measures) {
  static Scoring of(Experiment<?> experiment, RunRequest request) {
    Layout own = experiment.layout();
    List<String> known = experiment.measures().stream().map(Measure::name).distinct().toList();
    for (String name : request.measures()) {
      if (!known.contains(name)) {
        throw new InputException(
            request.origin("measure " + name)
                + InputException.unknown("measure", name, known).getMessage());
      }
    }
    Set<String> domains =
        own.cells().stream()
            .map(Layout.Cell::domain)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Map<String, IntPredicate> tests = new LinkedHashMap<>();
    request
        .groups()
        .forEach(
            (name, members) -> {
              if (own.groups().stream().anyMatch(group -> group.name().equals(name))) {
                throw new InputException(
                    request.origin("group " + name)
                        + "the study has a group '"
                        + name
                        + "' already; choose another name.");
              }
              Set<String> chosen =
                  members.stream()
                      .flatMap(
                          member ->
                              matching(member, domains, request.origin("group " + name)).stream())
                      .collect(Collectors.toSet());
              tests.put(name, cell -> chosen.contains(own.cells().get(cell).domain()));
            });
    return new Scoring(
        tests.isEmpty()
            ? own
            : new Layout(
                own.cells(),
                Stream.concat(
                        own.groups().stream(), Layout.of(own.cells(), tests).groups().stream())
                    .toList()),
        experiment.measures().stream()
            .filter(
                measure ->
                    request.measures().isEmpty() || request.measures().contains(measure.name()))
            .toList());
  }

  /** A member is a domain's name, or the start of names followed by a star. */
  private static List<String> matching(String member, Set<String> domains, String origin) {
    List<String> found =
        domains.contains(member)
            ? List.of(member)
            : domains.stream()
                .filter(
                    domain ->
                        member.endsWith("*")
                            && domain.startsWith(member.substring(0, member.length() - 1)))
                .toList();
    if (found.isEmpty()) {
      throw new InputException(
          origin + InputException.unknown("domain", member, domains).getMessage());
    }
    return found;
  }
}
