package org.saelab.studies.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.spi.Need;

/**
 * A standard situation, and what it offers to a method.
 *
 * @param study its study file, as it is read
 */
record Situation(String name, StudyRequest study) {
  private static final String HEADCOUNT = "headcount";

  /** Reads a situation by way of a scratch folder. */
  static Situation read(String name, Path scratch) {
    return new Situation(
        name, RunRequest.fromFile(Situations.write(name, Situations.yaml(name), scratch)).build());
  }

  /** Returns its targets; none at area level, where the generator gives the truth. */
  List<String> targets() {
    String names = study.settings().get("targets");
    return names == null ? List.of() : List.of(names.split(",", -1));
  }

  /** Returns the targets that suit an estimator: one for proportions takes only those. */
  List<String> targetsFor(AuditEstimator estimator) {
    boolean isBinary = "logit".equals(study.settings().get("scale"));
    return estimator.needs().contains(Need.PROPORTIONS) && !isBinary
        ? targets().stream().filter(HEADCOUNT::equals).toList()
        : targets();
  }

  /** Returns, in words, what an estimator needs and the situation lacks. */
  Optional<String> unmetNeed(AuditEstimator estimator) {
    Set<Need<?>> needs = estimator.needs();
    List<Need<?>> unmet = new ArrayList<>(needs);
    Map<String, String> settings = study.settings();
    for (Offer offer : Studies.definition(study.study()).configured(settings).offers()) {
      unmet.removeAll(offer.parts());
    }
    if (needs.contains(Need.PROPORTIONS) && targetsFor(estimator).isEmpty()) {
      unmet.add(Need.PROPORTIONS);
    }
    if (!unmet.isEmpty()) {
      return Optional.of(Need.inWords(unmet));
    }
    return estimator.needsSizes() && targets().isEmpty()
        ? Optional.of("the areas' sizes, such as n")
        : Optional.empty();
  }
}
