package org.saelab.methods;

import org.saelab.estimators.area.screening.Screening;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;

/** The p-values of the methods that have no leave-one-out ones. */
public final class PredictivePValues {
  private PredictivePValues() {}

  /** Adds the smaller predictive tails, which only textbook=yes flags by the paper's rule. */
  public static void add(Fit.Builder fit, double[] p, FitContext context) {
    fit.column(Screening.P_VALUE, p);
    if (!Textbook.isOn(context.settings())) {
      fit.statistic(FitStatistics.CONSERVATIVE_FLAGS, 1);
    }
  }
}
