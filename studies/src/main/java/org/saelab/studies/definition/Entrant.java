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

/** One of the estimators that a study names, to run by default or when asked for. */
public final class Entrant {
  private final String name;
  private final String description;
  private final @Nullable String method;
  private final Map<String, String> settings;
  private final Predicate<Settings> applies;
  private final @Nullable String printed;

  private Entrant(
      String name,
      String description,
      @Nullable String method,
      Map<String, String> settings,
      Predicate<Settings> applies,
      @Nullable String printed) {
    this.printed = printed;
    this.name = name;
    this.description = description;
    this.method = method;
    this.settings = settings;
    this.applies = applies;
  }

  /** Returns methods of the catalogue, under their own names. */
  public static List<Entrant> methods(String... names) {
    return Arrays.stream(names).map(name -> variant(name, name, Map.of())).toList();
  }

  /** Returns a method of the catalogue, as the study describes it. */
  public static Entrant method(String name, String description) {
    return new Entrant(name, description, name, Map.of(), any -> true, null);
  }

  /** Returns a built-in method with some settings, under another name. */
  public static Entrant variant(String name, String method, Map<String, String> settings) {
    List<String> words = new ArrayList<>(List.of(method));
    new TreeMap<>(settings).forEach((key, value) -> words.add(key + "=" + value));
    return new Entrant(name, String.join(" with ", words), method, settings, any -> true, null);
  }

  /** Returns one of the {@linkplain Simulator#ownEstimators simulator's own estimators}. */
  public static Entrant own(String name, String description) {
    return new Entrant(name, description, null, Map.of(), any -> true, null);
  }

  /** Returns this entrant for those scenarios only whose settings pass a test. */
  public Entrant onlyWhere(Predicate<Settings> test) {
    return new Entrant(name, description, method, settings, test, printed);
  }

  /**
   * Returns this entrant as a reconstruction: a guess at what the authors ran under the name of a
   * printed method. It can explain that method's published cells, and never replaces it.
   *
   * @param how the words that say how it departs from that method
   */
  public Entrant reconstructing(String printedMethod, String how) {
    return new Entrant(
        name,
        "A reconstruction of the paper's " + printedMethod + ", " + how,
        method,
        settings,
        applies,
        printedMethod);
  }

  /** Returns the printed method that it reconstructs, if any. */
  public Optional<String> reconstructs() {
    return Optional.ofNullable(printed);
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  /** Returns the name of the method behind it; empty for one of the simulator's own. */
  public Optional<String> method() {
    return Optional.ofNullable(method);
  }

  public Map<String, String> settings() {
    return settings;
  }

  public boolean appliesTo(Settings scenario) {
    return applies.test(scenario);
  }
}
