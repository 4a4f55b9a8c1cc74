package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.saelab.analysis.sample.FrameDesign;
import org.saelab.core.Indices;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.sampling.plan.ClusterPlan;
import org.saelab.sampling.plan.FrameValues;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.plan.StratifiedPlan;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.survey.settings.DesignSettings;
import org.saelab.studies.survey.settings.SurveySettings;
import org.saelab.tables.TableReader;

/** The designs that a study can name. */
final class BuiltInDesigns {
  private final Settings settings;
  private final DesignSettings chosen;
  private final Frame frame;
  private final Columns columns;

  private BuiltInDesigns(Settings settings, Frame frame) {
    this.settings = settings;
    chosen = new DesignSettings(settings);
    this.frame = frame;
    columns = frame.columns;
  }

  static Sampler of(Settings settings, Frame frame, TableReader reader) {
    BuiltInDesigns designs = new BuiltInDesigns(settings, frame);
    designs.requireYHidden();
    String name = settings.get(SurveySettings.DESIGN);
    return switch (name) {
      case SurveySettings.TWO_STAGE -> designs.twoStage();
      case SurveySettings.PER_DOMAIN -> designs.perDomain();
      default -> designs.oneStage(DesignKind.named(name), reader);
    };
  }

  /** A design that knew y would be more precise than any real survey can be. */
  private void requireYHidden() {
    for (String name : chosen.namedColumns()) {
      if (columns.isSame(name, frame.roles.y())) {
        throw new InputException(
            ("the column '%s' is what is estimated, which a real survey does not know beforehand."
                    + " Balance on, or allocate by, a column that it would know, such as an earlier"
                    + " value.")
                .formatted(name));
      }
    }
  }

  private Sampler oneStage(DesignKind kind, TableReader reader) {
    int n = settings.get(SurveySettings.N);
    Roles roles = frame.roles;
    if (columns instanceof TableColumns census) {
      FrameDesign design =
          new FrameDesign(
              settings.get(SurveySettings.DATA),
              chosen.stratification(kind, n),
              roles.strata().orElse(null),
              roles.size().orElse(null),
              chosen.allocateBy().orElse(null),
              chosen.balance());
      int total = design.totals(census.table()).nextSetBit(0);
      if (total >= 0) {
        Textbook.refusals(Textbook.isOn(settings), reader::warn)
            .accept(
                "%s, row %s is a total of the other rows, and no unit. Remove it, or leave it out with --where."
                    .formatted(design.frame(), census.table().line(total)));
      }
      FrameValues values = design.read(census.table(), reader);
      return ofUnits(
          new StratifiedPlan(design.build(census.table(), values), values.balance()),
          frame.strata::label);
    }
    if (kind.sizeUse() == DesignKind.SizeUse.REQUIRED) {
      SurveySettings.require(settings, "the design " + kind, List.of(SurveySettings.SIZE));
    }
    FrameValues values = values(kind);
    return ofUnits(
        new StratifiedPlan(stratify(kind, frame.strata, values, n), values.balance()),
        frame.strata::label);
  }

  /** A domain with fewer units than n is taken whole. */
  private Sampler perDomain() {
    List<Stratum> strata = new ArrayList<>();
    for (int[] units : frame.members) {
      if (units.length > 0) {
        int n = Math.min(units.length, settings.get(SurveySettings.N));
        strata.add(
            Stratum.of(
                frame.domainOf(units[0]),
                new int[0],
                units,
                DesignKind.SRS.of(new double[units.length], n)));
      }
    }
    return ofUnits(
        new StratifiedPlan(new StratifiedDesign(strata), DesignKind.SRS), frame::domainOf);
  }

  /** PSUs are nested in strata, so that their codes may repeat. A PSU's size is its units' sum. */
  private Sampler twoStage() {
    Columns.Codes named = columns.codes(settings.get(SurveySettings.PSU));
    Indices.Coding psus =
        Indices.code(
            columns.rows(),
            unit -> (long) frame.strata.ofRow()[unit] * columns.rows() + named.ofRow()[unit]);
    int[][] members = Indices.byCode(psus.codes(), psus.count());
    Columns.Codes strata =
        new Columns.Codes(Indices.pick(frame.strata.ofRow(), psus.firsts()), frame.strata.labels());
    String first = settings.get(SurveySettings.FIRST_STAGE);
    boolean bySize =
        first.equals("pps") || (first.equals("auto") && frame.roles.size().isPresent());
    DesignKind kind = bySize ? DesignKind.PPS_SYSTEMATIC : DesignKind.SRS;
    ClusterPlan plan =
        new ClusterPlan(
            stratify(
                kind, strata, values(kind).summedOver(members), settings.get(SurveySettings.PSUS)),
            members,
            settings.get(SurveySettings.N));
    return streams -> {
      StagedSample sample = plan.draw(streams.shared("sample"));
      int[] units = sample.entries().units();
      return new Sampler.Drawn(
          sample,
          entry -> frame.strata.label(units[entry]),
          Optional.of(entry -> named.label(units[entry])));
    };
  }

  private static Sampler ofUnits(StratifiedPlan plan, IntFunction<String> stratumOfUnit) {
    return streams -> {
      UnitSample sample = plan.draw(streams.shared("sample"));
      return new Sampler.Drawn(
          plan.staged(sample),
          entry -> stratumOfUnit.apply(sample.units()[entry]),
          Optional.empty());
    };
  }

  private StratifiedDesign stratify(
      DesignKind kind, Columns.Codes strata, FrameValues values, int draws) {
    String opening = "the design cannot draw its " + (chosen.isTwoStage() ? "PSUs" : "units");
    boolean isOne = strata.labels().size() == 1;
    return chosen
        .stratification(kind, draws)
        .design(
            strata.labels(),
            strata.members(),
            values,
            (name, cause) -> opening + (isOne ? "" : " in stratum '" + name + "'") + ": " + cause);
  }

  private FrameValues values(DesignKind kind) {
    return FrameValues.read(
        kind, sizes(), chosen.allocateBy().orElse(null), chosen.balance(), columns::numbers);
  }

  /** Every unit has the size 1 if the study names no column of sizes. */
  private double[] sizes() {
    double[] sizes = new double[columns.rows()];
    Arrays.fill(sizes, 1);
    if (frame.roles.size().isPresent()) {
      String column = frame.roles.size().get();
      sizes = columns.numbers(column);
      for (int unit = 0; unit < sizes.length; unit++) {
        if (sizes[unit] < 0) {
          throw columns.error(unit, column, "the size is negative");
        }
      }
    }
    return sizes;
  }
}
