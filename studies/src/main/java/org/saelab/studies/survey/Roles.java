package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.survey.settings.SurveySettings;

/** The columns that a study names, by their roles. */
record Roles(
    String domain,
    String y,
    Optional<String> strata,
    Optional<String> group,
    Optional<String> size,
    Optional<String> psu,
    List<String> auxiliary) {
  /** An auxiliary column that estimators see under another name: NAME=COLUMN. */
  private static final String RENAMED = "^([A-Za-z]\\w*)=(.+)$";

  private static final String RESERVED = "domain|estimate|variance|n|units|weight|y|stratum";

  /** Takes the auxiliary columns that a built-in generator has when none is named. */
  static Roles of(Settings settings, List<String> usualAuxiliary) {
    List<String> auxiliary = SurveySettings.names(settings, SurveySettings.AUXILIARY);
    return new Roles(
        settings.find(SurveySettings.DOMAIN).orElse("domain"),
        settings.find(SurveySettings.Y).orElse("y"),
        settings.find(SurveySettings.STRATA),
        settings.find(SurveySettings.GROUP),
        settings.find(SurveySettings.SIZE),
        settings.find(SurveySettings.PSU),
        auxiliary.isEmpty() ? usualAuxiliary : auxiliary);
  }

  /** Returns the columns that are read as numbers. */
  List<String> numbers() {
    List<String> numbers = new ArrayList<>(List.of(y));
    size.ifPresent(numbers::add);
    auxiliary.forEach(entry -> numbers.add(column(entry)));
    return numbers;
  }

  /** Returns the columns that are read as codes. */
  List<String> codes() {
    return Stream.of(Optional.of(domain), strata, group, psu).flatMap(Optional::stream).toList();
  }

  Roles withoutSize() {
    return new Roles(domain, y, strata, group, Optional.empty(), psu, auxiliary);
  }

  Roles withDomainsAsStrata() {
    return new Roles(domain, y, Optional.of(domain), group, size, psu, auxiliary);
  }

  /** Reads the auxiliary columns, none of which may be the one that estimators must not see. */
  Map<String, double[]> auxiliary(Columns columns, String hidden) {
    Map<String, double[]> all = new LinkedHashMap<>();
    for (String entry : auxiliary) {
      String name = entry.replaceFirst(RENAMED, "$1");
      if (columns.isSame(column(entry), hidden) || name.matches(RESERVED)) {
        throw new InputException(
            "the auxiliary column '"
                + name
                + "' is the variable studied, or has a name that the estimators' tables use.");
      }
      all.put(name, columns.numbers(column(entry)));
    }
    return all;
  }

  private static String column(String entry) {
    return entry.replaceFirst(RENAMED, "$2");
  }

  /** Refuses the variable studied in a role through which a design or an estimator would see it. */
  void requireHidden(Columns columns, String hidden, List<Optional<String>> others) {
    for (Optional<String> other : others) {
      if (other.isPresent() && columns.isSame(other.get(), hidden)) {
        throw new InputException(
            "the column '"
                + hidden
                + "' is what is estimated, so neither a design nor an estimator may be given it.");
      }
    }
  }
}
