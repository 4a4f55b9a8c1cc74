package org.saelab.reports.map;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.saelab.core.text.Numbers;

/**
 * Classes of values, each with a colour. The colours darken from class to class, so they keep their
 * order in grey print and for colour-blind readers.
 *
 * @param limits the highest value of each class but the last
 */
public record ColourScale(double[] limits, List<String> colours, List<String> labels) {
  /** The colour of an area that has no value. */
  static final String NEUTRAL = "#cccccc";

  /** Seven steps of the viridis scale of van der Walt and Smith, from its light end. */
  private static final List<String> VIRIDIS =
      List.of("#fde725", "#90d743", "#35b779", "#21918c", "#31688e", "#443983", "#440154");

  /** Brewer's yellow-orange-brown scale, from its light end. */
  private static final List<String> BROWNS =
      List.of("#ffffd4", "#fee391", "#fec44f", "#fe9929", "#b5420a", "#662506");

  private static final double[] THRESHOLD_MULTIPLES = {0.25, 0.5, 0.75, 1, 1.5};

  /**
   * Returns classes that hold about as many of the values each, with round limits and a unit after
   * each.
   */
  public static ColourScale ofQuantiles(double[] values, String unit) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0 || sorted[0] == sorted[sorted.length - 1]) {
      String label = sorted.length == 0 ? "any value" : Numbers.full(sorted[0]) + unit;
      return new ColourScale(new double[0], List.of(VIRIDIS.get(3)), List.of(label));
    }
    TreeSet<Double> exact = new TreeSet<>();
    for (int k = 1; k < VIRIDIS.size(); k++) {
      exact.add(sorted[(int) ((long) k * (sorted.length - 1) / VIRIDIS.size())]);
    }
    exact.remove(sorted[sorted.length - 1]);
    if (exact.isEmpty()) {
      exact.add(sorted[0]);
    }
    return ofLimits(rounded(List.copyOf(exact), sorted[sorted.length - 1]), unit);
  }

  /** Returns the classes between some rising limits, each of which is shown with a unit. */
  public static ColourScale ofLimits(List<Double> limits, String unit) {
    List<String> colours = new ArrayList<>();
    for (int k = 0; k <= limits.size(); k++) {
      colours.add(viridis((double) k * (VIRIDIS.size() - 1) / limits.size()));
    }
    int decimals = 0;
    for (double limit : limits) {
      decimals = Math.max(decimals, BigDecimal.valueOf(limit).stripTrailingZeros().scale());
    }
    List<String> shown = new ArrayList<>();
    for (double limit : limits) {
      shown.add(Numbers.fixed(limit, decimals) + unit);
    }
    double[] numbers = limits.stream().mapToDouble(limit -> limit).toArray();
    return new ColourScale(numbers, colours, labels(shown));
  }

  /** Returns the classes of −1, 0 and 1, which stand for a change's verdict. */
  public static ColourScale ofSigns() {
    return new ColourScale(
        new double[] {-1, 0},
        List.of("#2166ac", "#fbf8ef", "#f1a340"),
        List.of("a clear fall", "no clear change", "a clear rise"));
  }

  /** Returns the colour at a place along the steps of viridis, mixing the two beside it. */
  private static String viridis(double place) {
    int below = Integer.parseInt(VIRIDIS.get((int) place).substring(1), 16);
    int above = Integer.parseInt(VIRIDIS.get((int) Math.ceil(place)).substring(1), 16);
    double share = place - Math.floor(place);
    int mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      double channel = (1 - share) * ((below >> shift) & 255) + share * ((above >> shift) & 255);
      mixed |= (int) Math.round(channel) << shift;
    }
    return "#%06x".formatted(mixed);
  }

  /** Returns classes of coefficients of variation, of which the two darkest pass a threshold. */
  public static ColourScale aboutThreshold(double threshold) {
    double[] limits = Arrays.stream(THRESHOLD_MULTIPLES).map(k -> k * threshold).toArray();
    List<String> shown =
        Arrays.stream(limits).mapToObj(limit -> Numbers.full(100 * limit) + "%").toList();
    List<String> labels = labels(shown);
    for (int k = labels.size() - 2; k < labels.size(); k++) {
      labels.set(k, labels.get(k) + ", unreliable");
    }
    return new ColourScale(limits, BROWNS, labels);
  }

  /** Rounds each limit to the fewest digits that move it under a quarter of the way to another. */
  private static List<Double> rounded(List<Double> limits, double highest) {
    List<Double> all = new ArrayList<>();
    for (int k = 0; k < limits.size(); k++) {
      double limit = limits.get(k);
      double room = (k + 1 < limits.size() ? limits.get(k + 1) : highest) - limit;
      room = k == 0 ? room : Math.min(room, limit - limits.get(k - 1));
      BigDecimal round = BigDecimal.valueOf(limit).round(new MathContext(2));
      for (int digits = 3; Math.abs(round.doubleValue() - limit) > room / 4; digits++) {
        round = BigDecimal.valueOf(limit).round(new MathContext(digits));
      }
      all.add(round.doubleValue());
    }
    return all;
  }

  private static List<String> labels(List<String> limits) {
    List<String> labels = new ArrayList<>(List.of("up to " + limits.get(0)));
    for (int k = 1; k < limits.size(); k++) {
      labels.add(limits.get(k - 1) + " to " + limits.get(k));
    }
    labels.add("over " + limits.get(limits.size() - 1));
    return labels;
  }

  public String colourOf(double value) {
    if (Double.isNaN(value)) {
      return NEUTRAL;
    }
    int place = 0;
    while (place < limits.length && value > limits[place]) {
      place++;
    }
    return colours.get(place);
  }
}
