package org.saelab.estimators.survey;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * Estimates any indicator of one variable in each domain. Means and totals have the variances of
 * the given method, and quantiles those of {@link Woodruff}. A user's indicator has those of the
 * {@link DomainJackknife}. So has the Gini index in small domains, where its linearised variance is
 * too small; elsewhere, and under replicates or calibration, it is linearised.
 *
 * @param populations each domain's N, or nothing if they are unknown
 * @param isTextbook whether every Gini index is jackknifed, and every quantile is the weighted one
 */
public record DirectEstimator(
    Units.Source sample,
    SurveyEstimates.Method variances,
    double[] populations,
    boolean isTextbook) {
  /** The work of a domain's jackknife grows as the square of its units. */
  private static final int MOST_JACKKNIFED = 500;

  /** Estimates a statistic. The kind is what its facts are to say. */
  public DirectEstimates estimate(Statistic statistic, SampleFacts.Kind kind) {
    DirectEstimates found =
        switch (statistic.kind()) {
          case QUANTILE, STEP_QUANTILE -> quantiles(List.of(statistic)).byIndicator().get(0);
          case GINI -> gini(statistic).byIndicator().get(0);
          case OWN -> own(statistic);
          default -> {
            SurveyEstimates sums = linear(sample.map(units -> units.forStatistic(statistic)));
            yield DirectEstimates.of(sums, 0, facts(sums, kind));
          }
        };
    for (int d = 0; d < found.values().length; d++) {
      found.values()[d] = found.facts().sizes()[d] > 0 ? found.values()[d] : Double.NaN;
    }
    return found;
  }

  /**
   * Some indicators that are not linear.
   *
   * @param linearised the means from which their variances come
   */
  public record Indicators(List<DirectEstimates> byIndicator, SurveyEstimates linearised) {}

  /** Estimates quantiles. An exact domain has its population's own. No weight may be negative. */
  public Indicators quantiles(List<Statistic> quantiles) {
    List<SortedValues> domains = distributions();
    Woodruff woodruff =
        new Woodruff(domains, quantiles.stream().mapToDouble(Statistic::level).toArray());
    SurveyEstimates shares =
        variances.estimate(sample.map(woodruff::indicators), Products.variances(quantiles.size()));
    SampleFacts facts = facts(shares, SampleFacts.Kind.QUANTILE);
    List<DirectEstimates> found = new ArrayList<>();
    for (int q = 0; q < quantiles.size(); q++) {
      DirectEstimates one = woodruff.estimates(q, shares, facts);
      for (int d = 0; d < domains.size() && !isTextbook; d++) {
        if (facts.isExact()[d]) {
          one.values()[d] = quantiles.get(q).ofPopulation(domains.get(d).y());
        }
      }
      found.add(one);
    }
    return new Indicators(found, shares);
  }

  /** Estimates the Gini index. No weight may be negative. */
  public Indicators gini(Statistic gini) {
    List<SortedValues> domains = distributions();
    List<DoubleUnaryOperator> influences =
        domains.stream().map(SortedValues::giniInfluence).toList();
    SurveyEstimates means = linear(sample.map(units -> influences(units, influences)));
    double[] found = Arrays.stream(means.covariances()).mapToDouble(one -> one[0]).toArray();
    if (variances instanceof Linearisation design && (isTextbook || !design.countsLonePsus())) {
      IntPredicate isSmall = d -> isTextbook || domains.get(d).y().length <= MOST_JACKKNIFED;
      double[] jackknifed = jackknife(design, gini, domains.size(), isSmall).variances();
      Arrays.setAll(found, d -> isSmall.test(d) ? jackknifed[d] : found[d]);
    }
    SampleFacts facts = facts(means, SampleFacts.Kind.OTHER);
    return new Indicators(
        List.of(
            DirectEstimates.of(facts, found.length, d -> domains.get(d).of(gini), d -> found[d])),
        means);
  }

  private static Units influences(Units units, List<DoubleUnaryOperator> ofDomains) {
    double[] values = new double[units.count()];
    for (int unit = 0; unit < values.length; unit++) {
      int domain = units.domains()[unit];
      values[unit] =
          domain == Units.NONE ? 0 : ofDomains.get(domain).applyAsDouble(units.y()[0][unit]);
    }
    return units.withVariables(new double[][] {values}).forMeans();
  }

  private DirectEstimates own(Statistic statistic) {
    SurveyEstimates means = linear(sample.map(Units::forMeans));
    int count = means.sums().size();
    DomainJackknife jackknife = jackknife((Linearisation) variances, statistic, count, d -> true);
    return DirectEstimates.of(
        facts(means, SampleFacts.Kind.OTHER),
        count,
        d -> jackknife.values()[d],
        d -> jackknife.variances()[d]);
  }

  private DomainJackknife jackknife(
      Linearisation design, Statistic statistic, int domainCount, IntPredicate isWanted) {
    Units units = sample.joined();
    IntArrayList[] members = new IntArrayList[domainCount];
    Arrays.setAll(members, d -> new IntArrayList());
    for (int unit = 0; unit < units.count(); unit++) {
      int domain = units.domains()[unit];
      if (domain != Units.NONE && units.weights()[unit] > 0 && isWanted.test(domain)) {
        members[domain].add(unit);
      }
    }
    return new DomainJackknife(
        new UnitDesign(design.stages(), units.places(), design.policy()),
        units,
        Arrays.stream(members).map(IntArrayList::toIntArray).toArray(int[][]::new),
        statistic);
  }

  private SurveyEstimates linear(Units.Source units) {
    return variances.estimate(units, Products.variances(1));
  }

  private SampleFacts facts(SurveyEstimates estimates, SampleFacts.Kind kind) {
    return estimates.design().facts(kind, estimates.sums(), populations);
  }

  private List<SortedValues> distributions() {
    List<DoubleArrayList> values = new ArrayList<>();
    List<DoubleArrayList> weights = new ArrayList<>();
    sample.forEach(
        units -> {
          for (int unit = 0; unit < units.count(); unit++) {
            int domain = units.domains()[unit];
            while (values.size() <= domain) {
              values.add(new DoubleArrayList());
              weights.add(new DoubleArrayList());
            }
            if (domain != Units.NONE && units.weights()[unit] > 0) {
              values.get(domain).add(units.y()[0][unit]);
              weights.get(domain).add(units.weights()[unit]);
            }
          }
        });
    List<SortedValues> sorted = new ArrayList<>();
    for (int d = 0; d < values.size(); d++) {
      sorted.add(SortedValues.of(values.get(d).toDoubleArray(), weights.get(d).toDoubleArray()));
      values.set(d, new DoubleArrayList());
      weights.set(d, new DoubleArrayList());
    }
    return sorted;
  }
}
