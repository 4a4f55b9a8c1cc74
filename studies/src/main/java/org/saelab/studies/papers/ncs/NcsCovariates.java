package org.saelab.studies.papers.ncs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.selection.Indicators;
import org.saelab.population.compensation.JobDomains;

/**
 * The selected indicators (Erciulescu and Opsomer, section 3.1). Half a million domains have only
 * some hundreds of distinct rows of them, which are the patterns.
 */
final class NcsCovariates {
  private final Indices.Coding coding;
  private final DesignMatrix patterns;

  NcsCovariates(JobDomains domains, List<Indicators.Term> terms) {
    coding = Indices.code(domains.size(), domain -> held(domains, domain, terms));
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (Indicators.Term term : terms) {
      double[] column = new double[coding.count()];
      Arrays.setAll(column, pattern -> holds(term, domains, coding.firsts()[pattern]) ? 1 : 0);
      columns.put(
          term.name((factor, level) -> JobDomains.FACTORS.get(factor) + "=" + level), column);
    }
    patterns = DesignMatrix.of(coding.count(), true, columns);
  }

  DesignMatrix patterns() {
    return patterns;
  }

  int patternOf(int domain) {
    return coding.codes()[domain];
  }

  private static BitSet held(JobDomains domains, int domain, List<Indicators.Term> terms) {
    BitSet held = new BitSet();
    for (int j = 0; j < terms.size(); j++) {
      held.set(j, holds(terms.get(j), domains, domain));
    }
    return held;
  }

  private static boolean holds(Indicators.Term term, JobDomains domains, int domain) {
    return term.holds(factor -> domains.level(domain, factor));
  }
}
