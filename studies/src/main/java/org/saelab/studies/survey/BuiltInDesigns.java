package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import org.saelab.analysis.sample.FrameDesign;
import org.saelab.core.Indices;
import org.saelab.methods.settings.Textbook;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.sampling.plan.ClusterPlan;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.plan.Stratification;
import org.saelab.sampling.plan.Stratification.Sharing;
import org.saelab.sampling.plan.StratifiedPlan;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.survey.settings.SurveySettings;
import org.saelab.tables.TableReader;

/** The designs that a study can name. */
final class BuiltInDesigns {
  private final Settings settings;
  private final Frame frame;
  private final Columns columns;

  private BuiltInDesigns(Settings settings, Frame frame) {
    this.settings = settings;
    this.frame = frame;
    columns = frame.columns;
  }

  /** Checks the settings, and tells whether the design uses the column of sizes. */
  static boolean check(Settings settings) {
    String name = settings.get(SurveySettings.DESIGN);
    SurveySettings.require(settings, "the design " + name, List.of(SurveySettings.N));
    boolean sharesBySize = settings.get(SurveySettings.ALLOCATION).equals("size");
    if (name.equals(SurveySettings.TWO_STAGE)) {
      SurveySettings.require(
          settings, "the design " + name, List.of(SurveySettings.PSU, SurveySettings.PSUS));
      return sharesBySize || !settings.get(SurveySettings.FIRST_STAGE).equals("srs");
    }
    // A grid may vary the design, so another design's settings are no error.
    return !name.equals(SurveySettings.PER_DOMAIN)
        && (sharesBySize || DesignKind.named(name).sizeUse() != DesignKind.SizeUse.UNUSED);
  }

  static Sampler of(Settings settings, Frame frame, TableReader reader) {
    BuiltInDesigns designs = new BuiltInDesigns(settings, frame);
    String name = settings.get(SurveySettings.DESIGN);
    return switch (name) {
      case SurveySettings.TWO_STAGE -> designs.twoStage();
      case SurveySettings.PER_DOMAIN -> designs.perDomain();
      default -> designs.oneStage(DesignKind.named(name), reader);
    };
  }

  private Sampler oneStage(DesignKind kind, TableReader reader) {
    int n = settings.get(SurveySettings.N);
    Roles roles = frame.roles;
    if (columns instanceof TableColumns census) {
      FrameDesign design =
          new FrameDesign(
              settings.get(SurveySettings.DATA),
              kind,
              n,
              roles.strata().orElse(null),
              roles.size().orElse(null),
              sharing());
      int total = design.totals(census.table()).nextSetBit(0);
      if (total >= 0) {
        Textbook.refusals(Textbook.isOn(settings), reader::warn)
            .accept(
                "%s, row %s is a total of the other rows, and no unit. Remove it, or leave it out with --where."
                    .formatted(design.frame(), census.table().line(total)));
      }
      return ofUnits(
          new StratifiedPlan(design.build(census.table(), reader), kind), frame.strata::label);
    }
    if (kind.sizeUse() == DesignKind.SizeUse.REQUIRED) {
      SurveySettings.require(settings, "the design " + kind, List.of(SurveySettings.SIZE));
    }
    return ofUnits(
        new StratifiedPlan(stratify(kind, frame.strata, sizes(), n), kind), frame.strata::label);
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
    double[] unitSizes = sizes();
    double[] sizes = new double[members.length];
    Arrays.setAll(
        sizes, psu -> Arrays.stream(members[psu]).mapToDouble(unit -> unitSizes[unit]).sum());
    Columns.Codes strata =
        new Columns.Codes(Indices.pick(frame.strata.ofRow(), psus.firsts()), frame.strata.labels());
    String first = settings.get(SurveySettings.FIRST_STAGE);
    boolean bySize =
        first.equals("pps") || (first.equals("auto") && frame.roles.size().isPresent());
    DesignKind kind = bySize ? DesignKind.PPS_SYSTEMATIC : DesignKind.SRS;
    ClusterPlan plan =
        new ClusterPlan(
            stratify(kind, strata, sizes, settings.get(SurveySettings.PSUS)),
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
          new StagedSample(sample, List.of(plan.clusters(sample))),
          entry -> stratumOfUnit.apply(sample.units()[entry]),
          Optional.empty());
    };
  }

  private StratifiedDesign stratify(
      DesignKind kind, Columns.Codes strata, double[] sizes, int draws) {
    boolean isTwoStage = settings.get(SurveySettings.DESIGN).equals(SurveySettings.TWO_STAGE);
    String opening = "the design cannot draw its " + (isTwoStage ? "PSUs" : "units");
    boolean isOne = strata.labels().size() == 1;
    return new Stratification(kind, draws, sharing())
        .design(
            strata.labels(),
            strata.members(),
            sizes,
            (name, cause) -> opening + (isOne ? "" : " in stratum '" + name + "'") + ": " + cause);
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

  private Sharing sharing() {
    return Sharing.valueOf(settings.get(SurveySettings.ALLOCATION).toUpperCase(Locale.ROOT));
  }
}
