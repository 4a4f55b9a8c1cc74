package org.saelab.studies.papers.ncs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.estimators.survey.DomainEstimates;
import org.saelab.population.compensation.JobDomains;
import org.saelab.studies.spi.Means;

/**
 * The covariates of fh-pooled: all main effects, with the work level linear, and occupation as the
 * factor. The top work level is never sampled, and an indicator of it would have no data.
 */
final class MainEffects {
  private static final int DIVISION = JobDomains.FACTORS.indexOf("division");
  private static final int OCCUPATION = JobDomains.FACTORS.indexOf("occupation");

  private record SampleMeans(
      MultivariateData data, int[] sampled, double[] effectiveSizes, MainEffects effects)
      implements Means {
    @Override
    public int patternOf(int row) {
      return effects.coding.codes()[row];
    }

    @Override
    public List<String> levels() {
      return effects.occupations;
    }

    @Override
    public int levelOf(int row) {
      return effects.domains.level(row, OCCUPATION);
    }
  }

  private final JobDomains domains;
  private final Indices.Coding coding;
  private final DesignMatrix patterns;
  private final List<String> occupations;

  MainEffects(JobDomains domains) {
    this.domains = domains;
    coding = Indices.code(domains.size(), this::withoutOccupation);
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int division = 1; division < JobDomains.DIVISIONS; division++) {
      int own = division;
      columns.put(
          "division=" + division,
          Arrays.stream(levels(DIVISION)).map(level -> level == own ? 1 : 0).toArray());
    }
    for (int factor = OCCUPATION + 1; factor < JobDomains.FACTORS.size(); factor++) {
      columns.put(JobDomains.FACTORS.get(factor), levels(factor));
    }
    patterns = DesignMatrix.of(coding.count(), /* intercept= */ true, columns);
    occupations =
        IntStream.rangeClosed(0, domains.level(domains.size() - 1, OCCUPATION))
            .mapToObj(String::valueOf)
            .toList();
  }

  Means of(QuoteSurvey.Observed sample) {
    DomainEstimates logs = sample.fine().logged();
    int[] patternOf = Indices.pick(coding.codes(), sample.domains());
    MultivariateData data =
        new MultivariateData(
            JobDomains.VARIABLES, logs.values(), logs.covariances(), patterns, patternOf);
    return new SampleMeans(data, sample.domains(), logs.effectiveSizes(), this);
  }

  private List<Integer> withoutOccupation(int domain) {
    List<Integer> levels = new ArrayList<>();
    for (int factor = 0; factor < JobDomains.FACTORS.size(); factor++) {
      levels.add(factor == OCCUPATION ? 0 : domains.level(domain, factor));
    }
    return levels;
  }

  /** Returns each pattern's level of a factor. */
  private double[] levels(int factor) {
    return Arrays.stream(coding.firsts())
        .mapToDouble(domain -> domains.level(domain, factor))
        .toArray();
  }
}
