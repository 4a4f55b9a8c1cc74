package org.saelab.methods.area;

import org.saelab.estimators.area.PlainEblup;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.spi.FitContext;

/** Chooses where an area-level model uses an adjusted estimate of its model variance. */
final class VarianceAdjustment {
  private VarianceAdjustment() {}

  static PlainEblup.Adjustment of(boolean isSmoothed, FitContext context) {
    if (Textbook.isOn(context.settings())) {
      return PlainEblup.Adjustment.NONE;
    }
    return isSmoothed ? PlainEblup.Adjustment.ALSO_IN_MSE : PlainEblup.Adjustment.AT_ZERO;
  }
}
