package org.saelab.analysis.estimate.input;

import java.util.List;
import java.util.Map;

/**
 * What a fit's files say of its domains. A row is one of an area file, or a population's domain.
 * Its lines of estimates.csv, one for each variable or indicator, are consecutive.
 */
public interface Domains {
  /** Returns the domains' codes, each of them once. */
  List<String> codes();

  /** Returns the names that the input gives its domains, by their codes. */
  Map<String, String> names();

  /** Returns those that --where or --missing drop took away, each with its region or a blank. */
  Map<String, String> leftOut();

  boolean hasRegions();

  /** Returns each row's region. */
  String[] regions();

  /** Returns each domain's region in each of some columns. None is blank, and a domain has one. */
  Map<String, List<String>> regionsIn(List<String> headers);

  /** Returns each row's units, by which its mean is weighted. */
  double[] units();
}
