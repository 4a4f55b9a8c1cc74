package org.saelab.studies.ranking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Jackknife;
import org.saelab.results.measure.Layout;
import org.saelab.studies.definition.Focus;

/**
 * For each variable of a scenario, the estimator with the lowest figure, set against each other one
 * on the rows that both have.
 */
public final class Leaders {
  /**
   * The ranking on one variable.
   *
   * @param others from the lowest figure up, each against the leader
   * @param unranked those that answer too few rows to lead, and are not shown to be worse on them
   */
  public record Ranking(
      String variable,
      String leader,
      Map<String, Contrast> others,
      Map<String, Contrast> unranked) {}

  /** To lead, an estimator must answer this share of the rows of the one that answers most. */
  private static final double LEAST_ROWS = 0.9;

  private final Layout layout;
  private final String measure;
  private final Pairs pairs;

  /** By the index of a variable's group, its estimators from the lowest figure up. */
  private final Map<Integer, List<String>> orders = new LinkedHashMap<>();

  /** By the same index, those of them that answer too few rows to lead. */
  private final Map<Integer, Set<String>> partial = new HashMap<>();

  /** Takes jackknives that have left no block out yet, and the estimators that do not compete. */
  public Leaders(
      Layout layout,
      Focus focus,
      Map<String, Jackknife> jackknives,
      Pairs pairs,
      Set<String> barred) {
    this.layout = layout;
    this.pairs = pairs;
    measure = focus.measure();
    for (int g = 0; g < layout.groups().size(); g++) {
      if (layout.groups().get(g).name().equals(focus.group())) {
        int group = g;
        Map<String, Double> figures = figures(group, jackknives);
        figures.keySet().removeAll(barred);
        Set<String> few = partial(figures.keySet(), name -> pairs.rows(name, group));
        partial.put(g, few);
        orders.put(
            g, order(figures, few, (own, other) -> pairs.difference(own, other, group, measure)));
      }
    }
    orders.values().removeIf(List::isEmpty);
    for (List<String> order : orders.values()) {
      order.subList(1, order.size()).forEach(other -> pairs.follow(other, order.get(0)));
    }
  }

  /** Returns the estimators that answer too few rows to lead. */
  public static Set<String> partial(Set<String> estimators, ToDoubleFunction<String> rows) {
    double most = estimators.stream().mapToDouble(rows).max().orElse(0);
    Set<String> partial = new HashSet<>(estimators);
    partial.removeIf(name -> rows.applyAsDouble(name) >= LEAST_ROWS * most);
    return partial;
  }

  /**
   * Orders estimators by how many others are lower on the rows that the two share, and then by
   * their own figures. Those alone would put first one that skips the hard rows.
   *
   * @param partial those that come last, and defeat none
   * @param difference one estimator's figure less another's, on the rows that both have
   */
  public static List<String> order(
      Map<String, Double> figures,
      Set<String> partial,
      ToDoubleBiFunction<String, String> difference) {
    List<String> order = new ArrayList<>(figures.keySet());
    Map<String, Integer> defeats = new HashMap<>();
    for (String own : order) {
      for (String other : order) {
        if (!own.equals(other)
            && !partial.contains(other)
            && difference.applyAsDouble(own, other) > 0) {
          defeats.merge(own, 1, Integer::sum);
        }
      }
    }
    order.sort(
        Comparator.<String, Boolean>comparing(partial::contains)
            .thenComparingInt(name -> defeats.getOrDefault(name, 0))
            .thenComparingDouble(name -> figures.getOrDefault(name, Double.NaN)));
    return order;
  }

  private Map<String, Double> figures(int group, Map<String, Jackknife> jackknives) {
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
    return figures;
  }

  public List<Ranking> rankings() {
    List<Ranking> rankings = new ArrayList<>();
    for (Map.Entry<Integer, List<String>> entry : orders.entrySet()) {
      List<String> order = entry.getValue();
      Map<String, Contrast> others = new LinkedHashMap<>();
      Map<String, Contrast> unranked = new LinkedHashMap<>();
      Set<String> few = partial.getOrDefault(entry.getKey(), Set.of());
      for (String other : order.subList(1, order.size())) {
        Contrast contrast = pairs.contrasts(other, order.get(0), entry.getKey()).get(measure);
        if (contrast != null) {
          boolean isRanked = !few.contains(other) || contrast.verdict().equals(Contrast.WORSE);
          (isRanked ? others : unranked).put(other, contrast);
        }
      }
      String variable = layout.groups().get(entry.getKey()).variable();
      rankings.add(new Ranking(variable, order.get(0), others, unranked));
    }
    return rankings;
  }
}
