package org.saelab.studies.survey;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.survey.UnitDesign;
import org.saelab.estimators.unit.ClusterSizes;
import org.saelab.estimators.unit.DomainMeans;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.estimators.unit.ebp.CensusDomain;
import org.saelab.population.InputException;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.studies.spi.Microdata;

/**
 * One sample of a study's population, as unit-level methods see it. The covariates are the
 * auxiliary columns.
 */
record FrameMicrodata(
    Frame frame,
    StagedSample drawn,
    UnitDesign design,
    List<Statistic> statistics,
    @Nullable FrameClusters clusters)
    implements Microdata {
  static FrameMicrodata of(
      Frame frame, Sampler.Drawn drawn, UnitDesign design, Statistic statistic) {
    return new FrameMicrodata(
        frame,
        drawn.sample(),
        design,
        List.of(statistic),
        drawn.psus().map(psus -> new FrameClusters(frame, drawn, psus)).orElse(null));
  }

  @Override
  public Microdata asPrinted() {
    return new FrameMicrodata(frame, drawn, design, statistics, null);
  }

  @Override
  public ClusterSizes clusterSizes() {
    return clusters == null ? ClusterSizes.unnamed(frame.members.length) : clusters.sizes();
  }

  @Override
  public SampledUnits sample() {
    Int2DoubleLinkedOpenHashMap weights = new Int2DoubleLinkedOpenHashMap();
    int[] units = drawn.entries().units();
    for (int entry = 0; entry < units.length; entry++) {
      weights.addTo(units[entry], drawn.entries().weights()[entry]);
    }
    return sampled(weights.keySet().toIntArray(), weights.values().toDoubleArray());
  }

  @Override
  public SampledUnits draws() {
    return sampled(drawn.entries().units(), drawn.entries().weights());
  }

  private SampledUnits sampled(int[] units, double[] weights) {
    Map<String, double[]> covariates = new LinkedHashMap<>();
    frame.auxiliary.forEach((name, values) -> covariates.put(name, Indices.pick(values, units)));
    return new SampledUnits(
        units(),
        Indices.pick(frame.domainOfUnit, units),
        clusters == null ? new int[0] : clusters.ofSampled(units),
        Indices.pick(frame.y, units),
        weights,
        DesignMatrix.of(units.length, true, covariates));
  }

  private double[] units() {
    return Arrays.stream(frame.members).mapToDouble(units -> units.length).toArray();
  }

  @Override
  public DomainMeans means() {
    DesignMatrix means = DesignMatrix.of(frame.members.length, true, frame.means);
    return new DomainMeans(
        units(), IntStream.range(0, means.rows()).mapToObj(means::row).toArray(double[][]::new));
  }

  @Override
  public List<CensusDomain> census(boolean isLinked) {
    BitSet linked = new BitSet();
    Arrays.stream(isLinked ? drawn.entries().units() : new int[0]).forEach(linked::set);
    double[][] covariates = frame.auxiliary.values().toArray(double[][]::new);
    int[] columns = IntStream.rangeClosed(0, covariates.length).toArray();
    double[] values = new double[columns.length];
    values[0] = 1;
    List<CensusDomain> census = new ArrayList<>();
    for (int[] units : frame.members) {
      CensusDomain.Builder domain = new CensusDomain.Builder(columns.length);
      DoubleArrayList linkedSizes = new DoubleArrayList();
      for (int unit : units) {
        if (linked.get(unit)) {
          linkedSizes.add(1);
          continue;
        }
        for (int j = 0; j < covariates.length; j++) {
          values[j + 1] = covariates[j][unit];
        }
        if (clusters != null && clusters.areNamed()) {
          domain.add(columns, values, 1, clusters.of(unit));
        } else {
          domain.add(columns, values, 1);
        }
      }
      census.add(domain.build(linkedSizes.toDoubleArray()));
    }
    return census;
  }

  @Override
  public InputException error(int unit, String cause) {
    return new InputException("in the sample, " + cause);
  }
}
