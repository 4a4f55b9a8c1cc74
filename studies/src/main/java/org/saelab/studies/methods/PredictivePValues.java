package org.saelab.studies.methods;

import org.saelab.estimators.screening.Screening;
import org.saelab.studies.internal.FitStatistics;
import org.saelab.studies.settings.Textbook;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;

/** The p-values of the methods that have no leave-one-out ones. */
final class PredictivePValues {
  private PredictivePValues() {}

  /** Adds the smaller predictive tails, which only textbook=yes flags by the paper's rule. */
  static void add(Fit.Builder fit, double[] p, FitContext context) {
    fit.column(Screening.P_VALUE, p);
    if (!Textbook.isOn(context.settings())) {
      fit.statistic(FitStatistics.CONSERVATIVE_FLAGS, 1);
    }
  }
}
