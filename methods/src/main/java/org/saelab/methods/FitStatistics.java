package org.saelab.methods;

import java.util.Set;
import org.saelab.estimators.area.screening.FlaggingRule;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;

/** The names of the figures of a whole fit that methods give and studies' measures read. */
public final class FitStatistics {
  /** 1 if the model variance is estimated as zero, and 0 otherwise. */
  public static final String ZERO_MODEL_VARIANCE = "zero_model_variance";

  /** 1 in a fit whose p-values are leave-one-out ones, and absent from any other. */
  public static final String LEAVE_ONE_OUT = "leave_one_out";

  /**
   * 1 in a fit whose predictive p-values are to be flagged conservatively, and otherwise absent.
   */
  public static final String CONSERVATIVE_FLAGS = "conservative_flags";

  private FitStatistics() {}

  /** The posterior predictive p-value of χ² over one of a problem's checked sets. */
  public static String predictiveCheck(String set) {
    return "ppp:" + set;
  }

  /** Adds the smaller predictive tails, which only textbook=yes flags by the paper's rule. */
  public static void addPredictivePValues(Fit.Builder fit, double[] p, FitContext context) {
    fit.column(Screening.P_VALUE, p);
    if (!Textbook.isOn(context.settings())) {
      fit.statistic(CONSERVATIVE_FLAGS, 1);
    }
  }

  /** Returns the rule that goes with a fit's p-values, given the names of its statistics. */
  public static FlaggingRule flaggingRule(Set<String> statistics) {
    if (statistics.contains(LEAVE_ONE_OUT)) {
      return FlaggingRule.LEAVE_ONE_OUT;
    }
    return statistics.contains(CONSERVATIVE_FLAGS)
        ? FlaggingRule.CONSERVATIVE
        : FlaggingRule.PREDICTIVE;
  }
}
