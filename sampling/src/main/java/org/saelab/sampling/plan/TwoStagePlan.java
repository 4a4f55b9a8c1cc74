package org.saelab.sampling.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;

/**
 * Draws primary sampling units (PSUs) by a stratified design, and then m of the M elements of each.
 * An element of a PSU with weight w has the weight w M / m.
 *
 * @param elements each PSU's M
 * @param takes each PSU's m
 */
public record TwoStagePlan(
    StratifiedDesign firstStage, IntToDoubleFunction elements, IntUnaryOperator takes) {

  /**
   * A sampled element.
   *
   * @param <T> what is observed of it
   */
  public record Element<T>(int stratum, int psu, double weight, T value) {}

  /**
   * Draws a sample, stratum by stratum with the certainties first.
   *
   * @param secondStage draws one element of a PSU
   */
  public <T> List<Element<T>> draw(UniformRandomProvider random, IntFunction<T> secondStage) {
    Sample sample = firstStage.draw(random);
    List<Element<T>> drawn = new ArrayList<>();
    for (int h = 0; h < sample.strata(); h++) {
      for (int psu : firstStage.strata().get(h).certainties()) {
        subsample(h, psu, 1, secondStage, drawn);
      }
      for (int draw = sample.start(h); draw < sample.end(h); draw++) {
        subsample(h, sample.unit(draw), sample.weight(draw), secondStage, drawn);
      }
    }
    return drawn;
  }

  private <T> void subsample(
      int stratum, int psu, double psuWeight, IntFunction<T> secondStage, List<Element<T>> drawn) {
    int take = takes.applyAsInt(psu);
    double weight = psuWeight * elements.applyAsDouble(psu) / take;
    for (int i = 0; i < take; i++) {
      drawn.add(new Element<>(stratum, psu, weight, secondStage.apply(psu)));
    }
  }
}
