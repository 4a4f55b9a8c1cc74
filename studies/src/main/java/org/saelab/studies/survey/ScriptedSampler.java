package org.saelab.studies.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.core.text.Numbers;
import org.saelab.methods.Copies;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.SampleDesign;

/** A user's design on one population. Its variances are taken as with replacement. */
final class ScriptedSampler implements Sampler {
  private static final List<String> COLUMNS = List.of("row", "weight", "stratum", "psu");

  private final SampleDesign design;
  private final String source;
  private final Parameters parameters;

  /** Each call gets its own view of this, as a design in Java may add or replace columns. */
  private final Sheet withoutY;

  ScriptedSampler(SampleDesign design, String source, Parameters parameters, Frame frame) {
    this.design = design;
    this.source = source;
    this.parameters = parameters;
    withoutY = frame.columns.without(frame.roles.y());
  }

  @Override
  public Drawn draw(Streams streams) {
    SheetColumns drawn =
        SheetColumns.from(
            source,
            streams.replicate(),
            () -> design.draw(Copies.of(withoutY), parameters, streams.shared("sample")));
    int[] units = units(drawn);
    double[] weights = drawn.numbers("weight");
    for (int entry = 0; entry < weights.length; entry++) {
      if (!(weights[entry] > 0)) {
        throw drawn.error(
            entry,
            "weight",
            Numbers.full(weights[entry]) + " is out of range, as a weight must be positive");
      }
    }
    if (Arrays.stream(weights).allMatch(weight -> weight < 1) && weights.length < withoutY.rows()) {
      throw new InputException(
          drawn.source()
              + ": every weight is below 1. A weight is the inverse of a unit's probability, and"
              + " not the probability.");
    }
    requireKnownColumns(drawn);
    Columns.Codes strata =
        drawn.has("stratum") ? drawn.codes("stratum") : Columns.Codes.one(units.length);
    Optional<Columns.Codes> named =
        drawn.has("psu") ? Optional.of(drawn.codes("psu")) : Optional.empty();
    int[] psus = IntStream.range(0, units.length).toArray();
    if (named.isPresent()) {
      int[] codes = named.get().ofRow();
      psus =
          Indices.code(units.length, entry -> List.of(strata.ofRow()[entry], codes[entry])).codes();
    }
    StagedSample sample =
        StagedSample.withReplacement(new UnitSample(units, weights, strata.ofRow()), psus);
    return new Drawn(sample, strata::label, named.map(codes -> codes::label));
  }

  private int[] units(SheetColumns drawn) {
    double[] rows = drawn.numbers("row");
    for (int entry = 0; entry < rows.length; entry++) {
      if (rows[entry] < 1
          || rows[entry] > withoutY.rows()
          || rows[entry] != Math.rint(rows[entry])) {
        throw drawn.error(
            entry,
            "row",
            "%s is out of range, as the frame's rows are numbered from 1 to %s"
                .formatted(Numbers.full(rows[entry]), withoutY.rows()));
      }
    }
    return Arrays.stream(rows).mapToInt(row -> (int) row - 1).toArray();
  }

  /** A misspelt stratum would give the wrong variances in silence. The frame's columns may stay. */
  private void requireKnownColumns(SheetColumns drawn) {
    for (String name : drawn.sheet().columns().keySet()) {
      boolean isMisspelt =
          name.toLowerCase(Locale.ROOT).matches("str\\w{2,6}|ps[uy]\\w?|clusters?");
      if (isMisspelt && !COLUMNS.contains(name) && !withoutY.columns().containsKey(name)) {
        throw new InputException(
            drawn.source() + ": " + InputException.unknown("column", name, COLUMNS).getMessage());
      }
    }
  }
}
