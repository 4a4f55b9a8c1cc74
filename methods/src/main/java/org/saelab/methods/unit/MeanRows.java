package org.saelab.methods.unit;

import java.util.Arrays;
import java.util.Map;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.population.InputException;
import org.saelab.studies.spi.Microdata;

/** The rows of a method that estimates domains' means, and so their totals. */
final class MeanRows {
  private MeanRows() {}

  /**
   * Returns a sample with the values whose mean is wanted. A file's statistics are the mean and the
   * total, and a study's problem has one; so one y serves them all.
   */
  static SampledUnits withUnitValues(String method, Microdata data, SampledUnits sample) {
    Statistic statistic = data.statistics().get(0);
    if (!statistic.isAdditive()) {
      throw new InputException(
          method + " estimates only means and totals; ebp predicts any indicator");
    }
    return sample.withY(Arrays.stream(sample.y()).map(statistic::ofUnit).toArray());
  }

  /** Returns a row for each domain and statistic. A total is N times the mean. */
  static Estimates of(Microdata data, Estimates means) {
    Estimates all = Estimates.of(of(data, means.values()));
    for (Map.Entry<String, double[]> column : means.columns().entrySet()) {
      all = all.with(column.getKey(), of(data, column.getValue()));
    }
    return all;
  }

  static double[] of(Microdata data, double[] ofMeans) {
    int count = data.statistics().size();
    double[] units = data.means().units();
    double[] rows = new double[units.length * count];
    for (int row = 0; row < rows.length; row++) {
      int domain = row / count;
      boolean isTotal = data.statistics().get(row % count).kind() == Statistic.Kind.TOTAL;
      rows[row] = units[domain] == 0 ? Double.NaN : (isTotal ? units[domain] : 1) * ofMeans[domain];
    }
    return rows;
  }

  static JointErrors of(Microdata data, JointErrors ofMeans) {
    return (number, random) -> of(data, ofMeans.draw(number, random));
  }
}
