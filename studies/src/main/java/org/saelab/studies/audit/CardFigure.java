package org.saelab.studies.audit;

import java.util.Locale;
import org.saelab.core.display.DisplayTable;
import org.saelab.results.measure.Figure;

/** The four figures of a line of the card. */
enum CardFigure {
  RELATIVE_BIAS,
  RMSE_RATIO,
  COVERAGE,
  MSE_BIAS;

  Figure of(CardLine line) {
    return switch (this) {
      case RELATIVE_BIAS -> line.own().relativeBias();
      case RMSE_RATIO -> line.rmseRatio();
      case COVERAGE -> line.own().coverage();
      case MSE_BIAS -> line.own().mseBias();
    };
  }

  DisplayTable.Column column() {
    return switch (this) {
      case RELATIVE_BIAS -> DisplayTable.Column.percent("bias, %", 1);
      case RMSE_RATIO -> DisplayTable.Column.plain("RMSE ratio", 3);
      case COVERAGE -> DisplayTable.Column.plain("coverage", 3);
      case MSE_BIAS -> DisplayTable.Column.percent("MSE bias, %", 0);
    };
  }

  /** Returns its header in card.csv. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
