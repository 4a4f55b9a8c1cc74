package org.saelab.analysis.estimate.units;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.analysis.design.DesignColumns;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.analysis.design.UnusedDesignColumns;
import org.saelab.analysis.design.WeightTally;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.estimators.survey.LonePsu;
import org.saelab.estimators.survey.UnitDesign;
import org.saelab.estimators.survey.Units;
import org.saelab.tables.Table;
import org.saelab.tables.TableStream;

/**
 * Reads the design of a sample of units. Rows that the fit leaves out stay in it, as they do for
 * the direct command.
 */
final class SampleDesignFile {
  private SampleDesignFile() {}

  /**
   * Reads the design. A model needs it only for the direct variances beside its own, so for a model
   * a stratum of one PSU does not stop the fit.
   */
  static UnitDesign read(FitInput input, double[] weights, boolean isNeeded) {
    EstimateRequest request = input.request();
    DesignOptions given = request.units().design();
    Table sample = input.data().table();
    new UnusedDesignColumns(sample, given, input::warn).warnOfStrataAndPsus();
    if (!isNeeded && given.equals(DesignOptions.NONE)) {
      return UnitDesign.ofDraws(weights.length);
    }

    boolean isExcused = !isNeeded && given.lonePsu() == LonePsu.FAIL;
    DesignOptions headers =
        isExcused
            ? new DesignOptions(
                given.strata(), given.psu(), given.fpc(), given.probability(), LonePsu.ADJUST)
            : given;
    if (isNeeded && given.probability() == null && given.fpc() == null) {
      WeightTally tally = new WeightTally();
      Arrays.stream(weights).forEach(tally::add);
      tally.warnOfCertainties(sample, input.data().column("weight"), input::warn);
    }
    Int2IntOpenHashMap unitOfLine = new Int2IntOpenHashMap();
    unitOfLine.defaultReturnValue(-1);
    IntStream.range(0, sample.rowCount()).forEach(unit -> unitOfLine.put(sample.line(unit), unit));
    TableStream stream =
        input
            .quietReader()
            .with(request.files().steps())
            .streamMain(request.file(), sample.headers());
    int probability = given.probability() == null ? -1 : stream.shape().column(given.probability());
    DesignColumns design =
        new DesignColumns(stream.shape(), headers, probability, input.isTextbook(), input::warn);
    int[] places = new int[sample.rowCount()];
    stream.read(
        IntStream.concat(design.columns(), IntStream.of(probability).filter(column -> column >= 0)),
        1,
        batch -> batch,
        batch -> {
          for (int row = 0; row < batch.rowCount(); row++) {
            int unit = unitOfLine.get(batch.line(row));
            DesignColumns.Place place = design.read(batch, row, unit >= 0);
            int node =
                place == null
                    ? Units.NONE
                    : design.locate(place, batch, row, unit < 0 ? 0 : weights[unit]);
            if (unit >= 0) {
              places[unit] = node;
            }
          }
        });
    design.complete();
    if (isExcused && design.stages().loneNodes().findAny().isPresent()) {
      input.warn(
          "a stratum has only one PSU, or a PSU one unit. The direct variances treat it as"
              + " --lone-psu adjust does; the model does not depend on that.");
    }
    return new UnitDesign(design.stages(), places, headers.lonePsu());
  }
}
