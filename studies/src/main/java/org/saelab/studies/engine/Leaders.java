package org.saelab.studies.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Jackknife;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.PairedJackknife;

/**
 * For each variable of a scenario, the estimator with the lowest figure, set against each other one
 * on the same samples.
 */
final class Leaders {
  /**
   * The ranking on one variable.
   *
   * @param others from the lowest figure up, each against the leader
   */
  record Ranking(String variable, String leader, Map<String, Contrast> others) {}

  private final Layout layout;
  private final String measure;

  /** By the index of a variable's group, its estimators from the lowest figure up. */
  private final Map<Integer, List<String>> orders = new LinkedHashMap<>();

  /** By the names of an estimator and a leader. */
  private final Map<List<String>, PairedJackknife> pairs = new HashMap<>();

  /** Takes jackknives that have left no block out yet, and the estimators that do not compete. */
  Leaders(Layout layout, Focus focus, Map<String, Jackknife> jackknives, Set<String> barred) {
    this.layout = layout;
    measure = focus.measure();
    for (int g = 0; g < layout.groups().size(); g++) {
      if (layout.groups().get(g).name().equals(focus.group())) {
        List<String> order = order(g, jackknives);
        order.removeAll(barred);
        orders.put(g, order);
      }
    }
    orders.values().removeIf(List::isEmpty);
    for (List<String> order : orders.values()) {
      Jackknife leader = Objects.requireNonNull(jackknives.get(order.get(0)));
      for (String other : order.subList(1, order.size())) {
        pairs.putIfAbsent(
            List.of(other, order.get(0)),
            new PairedJackknife(Objects.requireNonNull(jackknives.get(other)), leader));
      }
    }
  }

  private List<String> order(int group, Map<String, Jackknife> jackknives) {
    Map<String, Double> figures = new LinkedHashMap<>();
    for (Map.Entry<String, Jackknife> estimator : jackknives.entrySet()) {
      estimator
          .getValue()
          .group(
              group,
              (name, figure) -> {
                if (name.equals(measure) && Double.isFinite(figure.value())) {
                  figures.put(estimator.getKey(), figure.value());
                }
              });
    }
    List<String> order = new ArrayList<>(figures.keySet());
    order.sort(Comparator.comparingDouble(name -> figures.getOrDefault(name, Double.NaN)));
    return order;
  }

  /** Returns what must follow each block that is left out. */
  Collection<PairedJackknife> pairs() {
    return pairs.values();
  }

  List<Ranking> rankings() {
    List<Ranking> rankings = new ArrayList<>();
    for (Map.Entry<Integer, List<String>> entry : orders.entrySet()) {
      List<String> order = entry.getValue();
      Map<String, Contrast> others = new LinkedHashMap<>();
      for (String other : order.subList(1, order.size())) {
        Map<String, Contrast> byMeasure = new HashMap<>();
        Objects.requireNonNull(pairs.get(List.of(other, order.get(0))))
            .group(entry.getKey(), byMeasure::put);
        Contrast contrast = byMeasure.get(measure);
        if (contrast != null) {
          others.put(other, contrast);
        }
      }
      String variable = layout.groups().get(entry.getKey()).variable();
      rankings.add(new Ranking(variable, order.get(0), others));
    }
    return rankings;
  }
}
