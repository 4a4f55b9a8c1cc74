package org.saelab.analysis.estimate.covariates;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.saelab.population.InputException;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;
import org.saelab.tables.cells.Codes;

/**
 * Reads a model's terms from a population's rows. Each term fills at most one column of a row, so a
 * row is a column and a value for each term, with the intercept first. Threads may share it.
 */
public final class TermReader {
  /**
   * A part, with its column in the population and the levels that have been seen there.
   *
   * @param slot its place among the covariates whose numbers are compared, or −1
   */
  private record Bound(
      TermPart part, int column, Map<String, Integer> places, Set<String> seen, int slot) {}

  private final List<List<Bound>> terms = new ArrayList<>();
  private final List<CensusCovariate> covariates = new ArrayList<>();
  private final int[] offsets;
  private final String sampleName;

  public TermReader(
      List<List<TermPart>> parsed, boolean intercept, Table population, Table sample) {
    sampleName = sample.name();
    if (intercept) {
      terms.add(List.of());
    }
    for (List<TermPart> parts : parsed) {

      terms.add(parts.stream().map(part -> bind(part, population, sample)).toList());
    }
    offsets = new int[terms.size() + 1];
    for (int term = 0; term < terms.size(); term++) {
      List<TermPart> parts = terms.get(term).stream().map(Bound::part).toList();
      offsets[term + 1] = offsets[term] + TermPart.widthOf(parts);
    }
  }

  private Bound bind(TermPart part, Table population, Table sample) {
    refuseMeans(part, population);
    Map<String, Integer> places = new HashMap<>();
    part.levels().forEach(level -> places.put(level, places.size() - part.dropped()));
    int own = sample.column(part.header());
    boolean isAmount = part.levels().isEmpty();
    int slot = -1;
    if (isAmount || (!part.isFactor() && hasBareCodes(sample, own))) {
      slot = covariates.size();
      covariates.add(new CensusCovariate(sample, own, isAmount));
    }
    return new Bound(
        part, population.column(part.header()), places, ConcurrentHashMap.newKeySet(), slot);
  }

  private static boolean hasBareCodes(Table sample, int column) {
    return IntStream.range(0, sample.rowCount())
        .allMatch(
            row ->
                !Double.isNaN(sample.numberOrNaN(row, column))
                    && sample.label(row, column).isEmpty());
  }

  public List<CensusCovariate> covariates() {
    return covariates;
  }

  /** Shows a row's cells to the covariates. Rows come one at a time. */
  public void see(double[] cells, int row, int units, boolean isDomainSampled) {
    for (int slot = 0; slot < covariates.size(); slot++) {
      covariates.get(slot).see(cells[row * covariates.size() + slot], units, isDomainSampled);
    }
  }

  /** A file of means has columns such as edu=low or log(x) in place of the covariate's own. */
  private static void refuseMeans(TermPart part, Table population) {
    if (population.find(part.header()) >= 0) {
      return;
    }
    for (String header : population.headers()) {
      if (header.startsWith(part.header() + "=") || header.equals(part.text())) {
        throw new InputException(
            "%s has no column '%s' but one '%s', like a file of domains' means. If it is one, name the column of their numbers of units with --column units=HEADER."
                .formatted(population.name(), part.header(), header));
      }
    }
  }

  public int terms() {
    return terms.size();
  }

  public int width() {
    return offsets[terms.size()];
  }

  public IntStream columns() {
    return terms.stream().flatMap(List::stream).mapToInt(Bound::column);
  }

  /**
   * Writes a row's columns, values and covariates' cells in its stretch of each array. Returns the
   * file's first column that is missing, or −1.
   */
  public int read(Batch batch, int row, int[] columns, double[] values, double[] cells) {
    int from = row * terms.size();
    for (int term = 0; term < terms.size(); term++) {
      int place = 0;
      double product = 1;
      for (Bound bound : terms.get(term)) {
        double cell = Double.NaN;
        if (bound.slot() >= 0) {
          cell = covariates.get(bound.slot()).read(batch, row, bound.column());
          cells[row * covariates.size() + bound.slot()] = cell;
        }
        if (bound.places().isEmpty()) {
          product *= number(batch, row, bound, cell);
        } else {
          String code = batch.text(row, bound.column());
          int level = code.isEmpty() ? -1 : level(batch, row, bound, code);
          product *= code.isEmpty() ? Double.NaN : level < 0 ? 0 : 1;
          place = place * bound.part().width() + Math.max(0, level);
        }
        if (Double.isNaN(product)) {
          return bound.column();
        }
      }
      // A factor of one level has no column of its own, and its value is 0.
      columns[from + term] = Math.min(offsets[term] + place, width() - 1);
      values[from + term] = product;
    }
    return -1;
  }

  private static double number(Batch batch, int row, Bound bound, double cell) {
    double value = bound.part().apply(cell);
    if (!Double.isNaN(cell) && !Double.isFinite(value)) {
      throw batch.error(
          row, bound.column(), bound.part().undefined(batch.text(row, bound.column())));
    }
    return value;
  }

  /** Returns a level's place among its part's columns, or −1 if it has none. */
  private int level(Batch batch, int row, Bound bound, String code) {
    Integer place = bound.places().get(code);
    if (place == null && bound.part().isFactor()) {
      String labels = Codes.labelsAgainstCodes(code, bound.part().levels(), bound.part().header());
      String cause =
          "no unit of %s has the level '%s', so the fit never saw it. %s"
              .formatted(
                  sampleName, code, labels.isEmpty() ? "Merge it with another level" : labels);
      throw batch.error(row, bound.column(), cause);
    }
    if (place != null && !bound.seen().contains(code)) {
      bound.seen().add(code);
    }
    return place == null ? -1 : place;
  }

  /** Refuses a level of the sample that no row of the population has had. */
  public void requireAllSeen(String population) {
    for (Bound bound : terms.stream().flatMap(List::stream).toList()) {
      for (String level : bound.part().levels()) {
        if (!bound.seen().contains(level)) {
          throw new InputException(
              "%s, column '%s': no unit has the level '%s', which %s has. Code the levels alike in both files."
                  .formatted(population, bound.part().header(), level, sampleName));
        }
      }
    }
  }
}
