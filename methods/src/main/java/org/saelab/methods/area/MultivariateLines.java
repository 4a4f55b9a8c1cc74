package org.saelab.methods.area;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.multivariate.MultivariateFit;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.studies.spi.Variables;

/**
 * Finds each line of a multivariate answer in the fits behind it. A line is one variable of one
 * area. A sampled area's is a target of a posterior; the others are predictions, whose summaries
 * areas with the same covariates share. Their draws are each area's own.
 */
public final class MultivariateLines {
  private static final int UNSAMPLED = -1;

  private final Variables variables;
  private final List<MultivariateFit> fits;
  private final int width;
  private final int variablesPerFit;

  /** Each row's place among the sampled areas. */
  private final int[] places;

  /** Each unsampled row's number among those of its pattern. */
  private final int[] twins;

  private final List<Marginal> summaries;
  private final IdentityHashMap<Marginal, Marginal> logSummaries = new IdentityHashMap<>();

  /** Takes one fit of all the variables, or one of each. */
  public MultivariateLines(Variables variables, int rows, List<MultivariateFit> fits) {
    this.variables = variables;
    this.fits = fits;
    width = variables.data().variables().size();
    variablesPerFit = width / fits.size();
    places = new int[rows];
    Arrays.fill(places, UNSAMPLED);
    int[] sampled = variables.sampled();
    for (int place = 0; place < sampled.length; place++) {
      places[sampled[place]] = place;
    }
    twins = new int[rows];
    Int2IntOpenHashMap seen = new Int2IntOpenHashMap();
    for (int row = 0; row < rows; row++) {
      if (places[row] == UNSAMPLED) {
        twins[row] = seen.addTo(variables.patternOf(row), 1);
      }
    }
    summaries = summarise();
  }

  private List<Marginal> summarise() {
    BitSet predicted = new BitSet();
    for (int row = 0; row < places.length; row++) {
      if (places[row] == UNSAMPLED) {
        predicted.set(variables.patternOf(row));
      }
    }
    List<Map<Integer, Marginal>> predictions = new ArrayList<>();
    List<List<Marginal>> targets = new ArrayList<>();
    for (MultivariateFit fit : fits) {
      predictions.add(fit.predict(predicted.stream().toArray()));
      targets.add(fit.posterior().targets());
    }
    List<Marginal> all = new ArrayList<>(count());
    for (int line = 0; line < count(); line++) {
      if (place(line) == UNSAMPLED) {
        int prediction = pattern(line) * variablesPerFit + variableInFit(line);
        all.add(Objects.requireNonNull(predictions.get(part(line)).get(prediction)));
      } else {
        all.add(targets.get(part(line)).get(target(line)));
      }
    }
    return all;
  }

  public List<Marginal> summaries() {
    return summaries;
  }

  public Marginal logSummary(int line) {
    return logSummaries.computeIfAbsent(summaries.get(line), own -> own.logged(draws(line)));
  }

  public double[] draws(int line) {
    MultivariateFit fit = fits.get(part(line));
    return place(line) == UNSAMPLED
        ? fit.predictiveDraws(pattern(line), twins[line / width], variableInFit(line))
        : fit.posterior().draws(target(line));
  }

  /** Tells whether a line has a direct estimate that the model used. */
  public boolean isObserved(int line) {
    return place(line) != UNSAMPLED
        && !Double.isNaN(variables.data().estimates()[place(line)][line % width]);
  }

  public double[] column(IntToDoubleFunction ofLine) {
    return ArrayMaths.tabulate(count(), ofLine);
  }

  /** Spreads each fit's figures, by variable and then sampled area, over the lines. */
  public double[] ofSampled(IntFunction<double[][]> ofFit) {
    return column(
        line ->
            place(line) == UNSAMPLED
                ? Double.NaN
                : ofFit.apply(part(line))[variableInFit(line)][place(line)]);
  }

  private int count() {
    return places.length * width;
  }

  private int place(int line) {
    return places[line / width];
  }

  private int pattern(int line) {
    return variables.patternOf(line / width);
  }

  private int part(int line) {
    return line % width / variablesPerFit;
  }

  private int variableInFit(int line) {
    return line % variablesPerFit;
  }

  private int target(int line) {
    return place(line) * variablesPerFit + variableInFit(line);
  }
}
