package org.saelab.studies.papers.jolts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.core.Indices;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.survey.DomainEstimates;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.estimators.survey.Units;
import org.saelab.estimators.survey.totals.RatioEstimator;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.sampling.replicate.ReplicateWeights;

/**
 * The design and direct estimates of both JOLTS studies (Appendix A.4). Strata are regions by size
 * classes, sampled with replacement. Areas are the domains, then the regions, then the nation.
 */
final class OpeningsSurvey {
  private static final double FAY = 0.5;
  private static final int REPLICATES = 120;

  private final int[] regions;
  private final int regionCount;
  private final int[] domainOfUnit;
  private final double[][] domainUnits;
  private final double[][] regionUnits;
  private final StratifiedDesign design;
  private final String variance;

  /**
   * A cell is a domain and a size class, in that order. Sample sizes are N π, rounded half to even.
   */
  OpeningsSurvey(
      int domains,
      IntUnaryOperator region,
      int classes,
      int cells,
      IntFunction<IntStream> unitsOfCell,
      double[] rates,
      String variance) {
    this.variance = variance;
    regions = IntStream.range(0, domains).map(region).toArray();
    regionCount = Arrays.stream(regions).max().orElseThrow() + 1;
    domainUnits = new double[domains][regionCount * classes];
    regionUnits = new double[regionCount][regionCount * classes];
    domainOfUnit = new int[(int) IntStream.range(0, cells).flatMap(unitsOfCell).count()];
    List<Stratum> strata = new ArrayList<>();
    for (int h = 0; h < regionCount * classes; h++) {
      IntStream.Builder members = IntStream.builder();
      for (int d = 0; d < domains; d++) {
        if (regions[d] == h / classes) {
          for (int unit : unitsOfCell.apply(d * classes + h % classes).toArray()) {
            members.add(unit);
            domainOfUnit[unit] = d;
            domainUnits[d][h]++;
          }
        }
      }
      int[] units = members.build().toArray();
      regionUnits[h / classes][h] = units.length;
      int size = (int) Math.max(1, Math.rint((float) (units.length * rates[h % classes])));
      strata.add(
          units.length == 0
              ? Stratum.census("h" + h, units)
              : Stratum.of(
                  "h" + h,
                  new int[0],
                  units,
                  DesignKind.SRS_WR.of(new double[units.length], size)));
    }
    design = new StratifiedDesign(strata);
  }

  int areas() {
    return regions.length + regionCount + 1;
  }

  /** Returns the names of all areas, given those of the domains. */
  List<String> names(List<String> domains) {
    List<String> names = new ArrayList<>(domains);
    for (int region = 0; region < regionCount; region++) {
      names.add(regionName(region));
    }
    names.add("nation");
    return names;
  }

  int domainOf(int unit) {
    return domainOfUnit[unit];
  }

  UnitSample draw(UniformRandomProvider random) {
    return UnitSample.draw(design, random);
  }

  /** Returns the totals of all areas, given those of the domains. */
  double[] withTotals(double[] byDomain) {
    double[] all = Arrays.copyOf(byDomain, areas());
    for (int d = 0; d < regions.length; d++) {
      all[regions.length + regions[d]] += byDomain[d];
      all[all.length - 1] += byDomain[d];
    }
    return all;
  }

  /** Estimates every area. The nation's estimate and variance are the sums over regions. */
  List<CountData.Area> estimate(
      int time, UnitSample draws, double[] openings, double[] staff, double[] employment) {
    RatioEstimator ratio = new RatioEstimator(draws.strata(), draws.weights(), openings, staff);
    double[] known = withTotals(employment);
    int[] domains = draws.of(domainOfUnit);
    RatioEstimator.Totals byDomain = totals(ratio, domains, employment, domainUnits);
    RatioEstimator.Totals byRegion =
        totals(
            ratio,
            Indices.pick(regions, domains),
            Arrays.copyOfRange(known, regions.length, areas() - 1),
            regionUnits);
    List<CountData.Area> areas = new ArrayList<>();
    for (int d = 0; d < regions.length; d++) {
      areas.add(
          new CountData.Area(
              time,
              CountData.Level.DOMAIN,
              regionName(regions[d]),
              byDomain.estimates()[d],
              byDomain.variances()[d],
              byDomain.sizes()[d],
              employment[d]));
    }
    for (int r = 0; r < regionCount; r++) {
      areas.add(
          new CountData.Area(
              time,
              CountData.Level.REGION,
              regionName(r),
              byRegion.estimates()[r],
              byRegion.variances()[r],
              byRegion.sizes()[r],
              known[regions.length + r]));
    }
    areas.add(
        new CountData.Area(
            time,
            CountData.Level.NATION,
            "",
            Arrays.stream(byRegion.estimates()).sum(),
            Arrays.stream(byRegion.variances()).sum(),
            draws.units().length,
            known[areas() - 1]));
    return areas;
  }

  private RatioEstimator.Totals totals(
      RatioEstimator ratio, int[] domains, double[] known, double[][] units) {
    RatioEstimator.Totals totals =
        ratio.totals(domains, known, variance.equals("cell") ? units : null);
    if (variance.equals("brr")) {
      DomainEstimates rates =
          SurveyEstimates.replicated(
                  Units.withoutDesign(
                      domains, ratio.weights(), new double[][] {ratio.y()}, ratio.x()),
                  known.length,
                  ReplicateWeights.balanced(
                      Clusters.ofDraws(ratio.strata()), ratio.weights(), FAY, REPLICATES))
              .asMatrices();
      Arrays.setAll(
          totals.variances(),
          d ->
              Double.isNaN(totals.estimates()[d])
                  ? Double.NaN
                  : known[d] * known[d] * rates.variance(d, 0));
    }
    return totals;
  }

  private static String regionName(int region) {
    return "region-" + (region + 1);
  }
}
