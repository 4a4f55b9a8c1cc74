package org.saelab.studies.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.saelab.studies.settings.Settings;

/**
 * One of the estimators that a study names, to run by default or when asked for.
 *
 * @param method the name of the method behind it; empty for one of the simulator's own
 * @param settings those that make it a variant of that method
 * @param applies tells from a scenario's settings whether it runs there
 * @param reconstructs the printed method that it is a reconstruction of, if any
 */
public record StudyEstimator(
    String name,
    String description,
    Optional<String> method,
    Map<String, String> settings,
    Predicate<Settings> applies,
    Optional<String> reconstructs) {

  private StudyEstimator(
      String name, String description, @Nullable String method, Map<String, String> settings) {
    this(name, description, Optional.ofNullable(method), settings, any -> true, Optional.empty());
  }

  /** Returns methods of the catalogue, under their own names. */
  public static List<StudyEstimator> methods(String... names) {
    return Arrays.stream(names).map(name -> variant(name, name, Map.of())).toList();
  }

  /** Returns a method of the catalogue, as the study describes it. */
  public static StudyEstimator method(String name, String description) {
    return new StudyEstimator(name, description, name, Map.of());
  }

  /** Returns a built-in method with some settings, under another name. */
  public static StudyEstimator variant(String name, String method, Map<String, String> settings) {
    List<String> words = new ArrayList<>(List.of(method));
    new TreeMap<>(settings).forEach((key, value) -> words.add(key + "=" + value));
    return new StudyEstimator(name, String.join(" with ", words), method, settings);
  }

  /** Returns one of the {@linkplain Simulator#ownEstimators simulator's own estimators}. */
  public static StudyEstimator own(String name, String description) {
    return new StudyEstimator(name, description, null, Map.of());
  }

  /** Returns this estimator for those scenarios only whose settings pass a test. */
  public StudyEstimator onlyWhere(Predicate<Settings> test) {
    return new StudyEstimator(name, description, method, settings, test, reconstructs);
  }

  /**
   * Returns this estimator as a reconstruction: a guess at what the authors ran under the name of a
   * printed method. It can explain that method's published cells, and never replaces it.
   *
   * @param how the words that say how it departs from that method
   */
  public StudyEstimator reconstructing(String printedMethod, String how) {
    return new StudyEstimator(
        name,
        "A reconstruction of the paper's " + printedMethod + ", " + how,
        method,
        settings,
        applies,
        Optional.of(printedMethod));
  }
}
