package org.saelab.analysis.estimate.input;

import java.util.List;
import java.util.Optional;
import org.saelab.studies.spi.Problem;
import org.saelab.tables.maps.Neighbours;

/** What a user's files offer to a method. */
public interface FileOffer {
  Problem problem();

  /** Returns the lines of estimates.csv, before the fit is added to them. */
  FileLines lines();

  Domains domains();

  /** Returns the neighbours, if the request names any. */
  Optional<Neighbours> neighbours();

  /** Tells how a line and those like it give their whole. */
  Combination combination(int line);

  /** Returns sentences for the summary, on how the files were understood. */
  List<String> notes();

  /** Returns the digests of any code of the user's that the problem holds. */
  default List<String> codeDigests() {
    return List.of();
  }
}
