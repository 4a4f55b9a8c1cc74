package org.saelab.studies.definition;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.saelab.studies.spi.Need;

/**
 * One form in which a study offers its sample to methods.
 *
 * @param name a word for it, as in the names of exported files
 * @param parts the needs that it meets
 * @param description says what the rows, the scale and the covariates are
 */
public record Offer(String name, Set<Need<?>> parts, String description) {
  /** Returns the first of a study's offers that meets some needs. */
  public static Optional<Offer> meeting(Set<Need<?>> needs, StudyDefinition study) {
    return study.offers().stream().filter(offer -> offer.parts.containsAll(needs)).findFirst();
  }

  /** Says why none of a study's offers meets a method's needs. */
  public static String refusal(String method, Set<Need<?>> needs, StudyDefinition study) {
    List<Need<?>> unmet = Need.inOrder(needs);
    for (Offer offer : study.offers()) {
      unmet.removeAll(offer.parts);
    }
    if (unmet.isEmpty()) {
      return "%s needs %s together, which %s has only apart."
          .formatted(method, Need.inWords(needs), study.name());
    }
    Need<?> first = unmet.remove(0);
    return "%s needs %s, which %s does not have.".formatted(method, first, study.name())
        + (unmet.isEmpty() ? "" : " Nor does it have " + Need.inWords(unmet) + ".");
  }
}
