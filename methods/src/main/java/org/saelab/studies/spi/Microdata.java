package org.saelab.studies.spi;

import java.util.List;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.survey.UnitDesign;
import org.saelab.estimators.unit.ClusterSizes;
import org.saelab.estimators.unit.DomainMeans;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.estimators.unit.ebp.CensusDomain;
import org.saelab.population.InputException;

/**
 * A sample of units with its population. With K statistics, the answer for statistic k of domain d
 * is at d × K + k.
 */
public interface Microdata {
  List<Statistic> statistics();

  /** Returns the distinct sampled units. One that was drawn twice has the sum of its weights. */
  SampledUnits sample();

  /** Returns the sample with a row for each draw, to which the {@link #design} applies. */
  SampledUnits draws();

  UnitDesign design();

  DomainMeans means();

  ClusterSizes clusterSizes();

  /** Returns the data for textbook=yes, which has only clusters that the user asked to model. */
  Microdata asPrinted();

  /**
   * Returns each domain's units: all of them, or if they are linked to the sample, those that it
   * lacks.
   */
  List<CensusDomain> census(boolean isLinked);

  /** Returns the refusal of a sampled unit's y. */
  InputException error(int unit, String cause);
}
