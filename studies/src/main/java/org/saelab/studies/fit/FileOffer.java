package org.saelab.studies.fit;

import java.util.List;
import org.saelab.studies.spi.Problem;

/** What a user's files offer to a method. */
interface FileOffer {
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
}
