package org.saelab.studies.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.saelab.core.text.Suggestions;
import org.saelab.methods.settings.CountSettings;
import org.saelab.methods.settings.ErrorSettings;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.methods.settings.SamplingRho;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.SmallAreaMethod;

/**
 * Works out each method's settings from those of a run. In order of strength, a value comes from
 * the scoped key NAME.KEY, from what makes the estimator a variant, from the bare key, and from the
 * method's default. A bare key reaches every method that has it, if they agree on its default. The
 * bare key bootstrap passes over a method that has not been asked for a bootstrap.
 */
final class MethodSettings {
  private final StudyDefinition study;
  private final Lineup lineup;
  private final Map<String, Setting<?>> ofStudy = new LinkedHashMap<>();

  /** The study's settings that are there for its default methods, with the first such method. */
  private final Map<String, String> owners = new HashMap<>();

  MethodSettings(StudyDefinition study, Lineup lineup) {
    this.study = study;
    this.lineup = lineup;
    for (Setting<?> setting : study.settings()) {
      ofStudy.put(setting.key(), setting);
    }
    for (RunEstimator estimator : lineup.defaults()) {
      for (Setting<?> setting : estimator.settings()) {
        Setting<?> declared = ofStudy.get(setting.key());
        if (declared != null && isSame(declared, setting)) {
          owners.putIfAbsent(setting.key(), estimator.name());
        }
      }
    }
  }

  List<RunEstimator> estimators() {
    return lineup.estimators();
  }

  /**
   * Returns the declarations that a key needs besides the study's, with a blank for "not given".
   *
   * @param given all the keys that the request gives
   * @throws InputException if no method has the key, or if two disagree on it
   */
  Optional<Setting<?>> declare(String key, Set<String> given, Consumer<String> warnings) {
    if (ParameterKeys.isKey(key)) {
      return Optional.of(ParameterKeys.setting(key));
    }
    if (!ofStudy.containsKey(key) && key.contains(".")) {
      return Optional.of(declareScoped(key, warnings));
    }
    if (ofStudy.containsKey(key) && !owners.containsKey(key)) {
      return Optional.empty();
    }
    Map<String, Setting<?>> claims = claims(key, given);
    Optional<Setting<?>> ofAny = settingOfAny(key);
    if (claims.isEmpty() && ofAny.isEmpty() && !ofStudy.containsKey(key)) {
      throw unknown(key, key, knownKeys(given));
    }
    if (owners.containsKey(key)) {
      claims.putIfAbsent(owners.get(key), ofStudy.get(key));
    }
    requireOneDefault(key, claims);
    return ofStudy.containsKey(key)
        ? Optional.empty()
        : ofAny.map(setting -> renamed(setting, key));
  }

  /** Tells whether a bare key is one of methods, and reaches none of those in the run. */
  boolean reachesNone(String key, Set<String> given) {
    boolean isOfMethods =
        owners.containsKey(key) || (!ofStudy.containsKey(key) && !key.contains("."));
    // A study applies these to its own data too.
    Set<String> ofData = Set.of(CountSettings.ZERO_COUNTS.key(), Textbook.SETTING.key());
    return isOfMethods && claims(key, given).isEmpty() && !ofData.contains(key);
  }

  /** Returns a bare key's declaration in the first built-in method of the run that has it. */
  private Optional<Setting<?>> settingOfAny(String key) {
    for (RunEstimator estimator : lineup.estimators()) {
      for (Setting<?> setting : estimator.settings()) {
        if (setting.key().equals(key) && takesBare(estimator, key)) {
          return Optional.of(setting);
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the estimators of a scenario, and refuses one whose needs the study does not meet. */
  List<ScenarioEstimator> entries(Settings scenario) {
    List<ScenarioEstimator> entries = new ArrayList<>();
    for (RunEstimator estimator : lineup.estimators()) {
      if (estimator.appliesTo(scenario)) {
        entries.add(entry(estimator, scenario.texts()));
      }
    }
    return entries;
  }

  /** Returns the settings in which an estimator departs from what the study would give it. */
  Map<String, String> departures(RunEstimator estimator, Map<String, String> run) {
    Map<String, String> departures = new TreeMap<>();
    for (Setting<?> setting : estimator.settings()) {
      String key = setting.key();
      String value = run.getOrDefault(estimator.name() + "." + key, "");
      if (value.isEmpty()
          && !ofStudy.containsKey(key)
          && takesBare(estimator, key)
          && !isIdle(estimator, setting, given -> !run.getOrDefault(given, "").isEmpty())) {
        value = run.getOrDefault(key, "");
      }
      // An added method's defaults are unknown whenever its file is not given again.
      boolean isAdded = estimator.source() == RunEstimator.Source.ADDED;
      if (!value.isEmpty() && (isAdded || !value.equals(usual(estimator, setting, run)))) {
        departures.put(key, value);
      }
    }
    if (leavesKnownToTextbook(estimator, departures, run)) {
      departures.remove(CountSettings.KNOWN.key(), CountSettings.usuallyKnown(true));
    }
    return departures;
  }

  /** Under textbook=yes a blank known stands for the printed choice, so that is no departure. */
  private boolean leavesKnownToTextbook(
      RunEstimator estimator, Map<String, String> departures, Map<String, String> run) {
    String textbook =
        departures.getOrDefault(Textbook.KEY, inherited(estimator, Textbook.SETTING, run));
    return textbook.equals("yes")
        && estimator.settings().contains(CountSettings.KNOWN)
        && inherited(estimator, CountSettings.KNOWN, run).isEmpty();
  }

  private ScenarioEstimator entry(RunEstimator estimator, Map<String, String> run) {
    SmallAreaMethod method = estimator.method();
    if (method == null) {
      return new ScenarioEstimator(
          estimator, Settings.of(List.of()), Parameters.NONE, Map.of(), null);
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (Setting<?> setting : estimator.settings()) {
      values.put(setting.key(), inherited(estimator, setting, run));
    }
    Map<String, String> departures = departures(estimator, run);
    values.putAll(departures);
    Settings settings = Settings.of(method.settings()).with(values);
    Set<Need<?>> needs;
    try {
      needs = method.needs(settings);
    } catch (InputException e) {
      throw new InputException(estimator.name() + ": " + e.getMessage());
    }
    Offer offer =
        Offer.meeting(needs, study)
            .orElseThrow(() -> new InputException(Offer.refusal(estimator.name(), needs, study)));
    boolean isAdded = estimator.source() == RunEstimator.Source.ADDED;
    Parameters parameters = ParameterKeys.of(run).with(isAdded ? departures : Map.of());
    return new ScenarioEstimator(estimator, settings, parameters, departures, offer);
  }

  /** Returns the value in effect if the run names none: the study's, or what a blank stands for. */
  private String usual(RunEstimator estimator, Setting<?> setting, Map<String, String> run) {
    String value = inherited(estimator, setting, run);
    if (!value.isEmpty()) {
      return value;
    }
    String own = run.getOrDefault(estimator.name() + "." + Textbook.SETTING.key(), "");
    String textbook = own.isEmpty() ? inherited(estimator, Textbook.SETTING, run) : own;
    if (setting.equals(CountSettings.KNOWN)) {
      return CountSettings.usuallyKnown(textbook.equals("yes"));
    }
    return textbook.equals("yes") ? Textbook.PRINTED_SCALE.getOrDefault(setting.key(), "") : "";
  }

  /** Returns the value that the study gives a setting of a method. */
  private String inherited(RunEstimator estimator, Setting<?> setting, Map<String, String> run) {
    String key = setting.key();
    String own = estimator.presets().getOrDefault(key, defaultOf(setting));
    // An added method that has textbook follows the study in that, though in nothing else.
    boolean follows =
        takesBare(estimator, key)
            || (setting.equals(Textbook.SETTING)
                && estimator.source() == RunEstimator.Source.ADDED);
    boolean shared = follows && agreesWithStudy(setting);
    return shared ? run.getOrDefault(key, own) : own;
  }

  private boolean agreesWithStudy(Setting<?> setting) {
    Setting<?> declared = ofStudy.get(setting.key());
    // These hold for every method, even if none of the study's own estimators has them.
    boolean isForAll = setting.equals(Textbook.SETTING) || setting.equals(SamplingRho.SETTING);
    return declared != null
        && (owners.containsKey(setting.key()) || isForAll)
        && (isSame(declared, setting) || defaultOf(declared).equals(defaultOf(setting)));
  }

  private static boolean takesBare(RunEstimator estimator, String key) {
    return estimator.source() != RunEstimator.Source.ADDED && !estimator.presets().containsKey(key);
  }

  private static boolean isIdle(
      RunEstimator estimator, Setting<?> setting, Predicate<String> isGiven) {
    return ErrorSettings.isIdle(
        setting,
        key ->
            isGiven.test(key)
                || isGiven.test(estimator.name() + "." + key)
                || estimator.presets().containsKey(key));
  }

  /** Returns, by estimator, the declarations that a bare key would set. */
  private Map<String, Setting<?>> claims(String key, Set<String> given) {
    Map<String, Setting<?>> claims = new LinkedHashMap<>();
    for (RunEstimator estimator : lineup.estimators()) {
      for (Setting<?> setting : estimator.settings()) {
        if (setting.key().equals(key)
            && takesBare(estimator, key)
            && !isIdle(estimator, setting, given::contains)
            && !given.contains(estimator.name() + "." + key)) {
          claims.put(estimator.name(), agreesWithStudy(setting) ? ofStudy.get(key) : setting);
        }
      }
    }
    return claims;
  }

  private static void requireOneDefault(String key, Map<String, Setting<?>> claims) {
    Map<String, String> claimantByDefault = new LinkedHashMap<>();
    claims.forEach((name, setting) -> claimantByDefault.putIfAbsent(defaultOf(setting), name));
    if (claimantByDefault.size() < 2) {
      return;
    }
    List<String> defaults = new ArrayList<>();
    List<String> scoped = new ArrayList<>();
    claimantByDefault.forEach(
        (value, name) -> {
          defaults.add(name + " has the default " + (value.isEmpty() ? "of none" : value));
          scoped.add(name + "." + key);
        });
    throw new InputException(
        "the setting %s is ambiguous: %s. Say whose it is, as %s."
            .formatted(key, String.join(" and ", defaults), String.join(" or ", scoped)));
  }

  private Setting<?> declareScoped(String key, Consumer<String> warnings) {
    String name = key.substring(0, key.lastIndexOf('.'));
    String bare = key.substring(name.length() + 1);
    if (!lineup.knownNames().contains(name)) {
      throw new InputException(
          "the setting %s names the unknown estimator '%s'.%s"
              .formatted(key, name, Suggestions.among(name, lineup.knownNames())));
    }
    List<String> keys = new ArrayList<>();
    for (Setting<?> setting : lineup.settingsOf(name)) {
      if (setting.key().equals(bare)) {
        if (lineup.estimators().stream().noneMatch(one -> one.name().equals(name))) {
          warnings.accept(key + " has no effect, as " + name + " is not among --estimators.");
        }
        return renamed(setting, key);
      }
      keys.add(name + "." + setting.key());
    }
    if (ofStudy.containsKey(bare)) {
      throw new InputException(
          "unknown setting '%s'. %s is a setting of the study, and is given without a name before it."
              .formatted(key, bare));
    }
    throw keys.isEmpty()
        ? new InputException("unknown setting '" + key + "': " + name + " has no settings.")
        : unknown(key, bare, keys);
  }

  private List<String> knownKeys(Set<String> given) {
    List<String> keys =
        new ArrayList<>(
            given.stream().filter(ParameterKeys::isKey).map(ParameterKeys::name).toList());
    keys.addAll(ofStudy.keySet());
    for (RunEstimator estimator : lineup.estimators()) {
      for (Setting<?> setting : estimator.settings()) {
        if (!ofStudy.containsKey(setting.key())) {
          keys.add(estimator.name() + "." + setting.key());
        }
      }
    }
    return keys;
  }

  private static InputException unknown(String key, String bare, List<String> known) {
    for (String scoped : known) {
      if (scoped.endsWith("." + key)) {
        return new InputException(
            "unknown setting '"
                + key
                + "'. An estimator that you add takes it after its name, as "
                + scoped
                + ".");
      }
    }
    return FileSettings.hasKey(bare)
        ? new InputException("the setting " + key + " is for fits to files, and not for studies.")
        : InputException.unknown("setting", key, known);
  }

  /** A setting keeps its parser when a study gives it another default. */
  private static boolean isSame(Setting<?> first, Setting<?> second) {
    return first.parser().equals(second.parser());
  }

  private static String defaultOf(Setting<?> setting) {
    return Settings.of(List.of(setting)).text(setting.key());
  }

  private static <T> Setting<T> renamed(Setting<T> setting, String key) {
    return new Setting<>(
        key, "", setting.description(), setting.parser(), setting.printer(), setting.isPath());
  }
}
