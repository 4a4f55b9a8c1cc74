package org.saelab.analysis.estimate.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.saelab.studies.spi.Problem;
import org.saelab.tables.maps.Neighbours;

/** What a user's files offer to a method. */
public interface FileOffer {
  Problem problem();

  /** Returns the lines of estimates.csv, before the fit is added to them. */
  FileLines lines();

  /** Returns the digests of any code of the user's that the problem holds. */
  default List<String> codeDigests() {
    return List.of();
  }

  /** Returns sentences for the summary, on how the files were understood. */
  default List<String> notes() {
    return List.of();
  }

  /** Returns the domains' codes, each of them once. */
  List<String> domains();

  /**
   * Returns the domains that --where or --missing drop took away, each with its region or a blank.
   */
  Map<String, String> leftOutDomains();

  /** Returns the names that the input gives its domains, by their codes. */
  Map<String, String> names();

  /** Returns the neighbours, if the request names any. */
  Optional<Neighbours> neighbours();

  /** Tells whether the input puts its domains in regions. */
  boolean hasRegions();

  /** Returns each line's region. */
  IntFunction<String> regions();

  /** Returns each domain's region in each of some columns. None is blank, and a domain has one. */
  Map<String, List<String>> regionsIn(List<String> headers);

  /** Tells how a line and those like it give their whole. */
  Combination combination(int line);

  /** Returns each line's units, for those whose combination is a mean. */
  IntToDoubleFunction units();
}
