package org.saelab.studies.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saelab.methods.settings.FileSettings;
import org.saelab.results.folder.StoredText;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.SmallAreaMethod;

/**
 * An estimator of a run, with its name looked up.
 *
 * @param listed the study's default estimator of this name, if it has one
 * @param method null for one of the simulator's own
 * @param code what tells it from other code of the same name and source
 */
public record RunEstimator(
    String name,
    Source source,
    @Nullable StudyEstimator listed,
    @Nullable SmallAreaMethod method,
    String code) {

  /** Where an estimator comes from. */
  public enum Source {
    /** It is one of the study's default estimators. */
    STUDY,
    /** It is another built-in method. */
    CATALOGUE,
    /** It is a method of the catalogue under another name. */
    VARIANT,
    /** It is a method of a jar on the class path. */
    JAR,
    /** It is a file or an object of the request. */
    ADDED
  }

  /** Tells whether it takes the place of one of the study's default estimators. */
  boolean shadows() {
    return listed != null && source != Source.STUDY;
  }

  /** Returns the printed method that it reconstructs, if any. */
  public Optional<String> reconstructs() {
    return source == Source.STUDY && listed != null ? listed.reconstructs() : Optional.empty();
  }

  public boolean isUsers() {
    return source == Source.ADDED || source == Source.JAR;
  }

  /** Returns the settings that have an effect in a study. */
  public List<Setting<?>> settings() {
    return method == null ? List.of() : FileSettings.leftOutOf(method.settings());
  }

  /** Returns the settings that make it a variant of its method. */
  public Map<String, String> presets() {
    return source == Source.STUDY && listed != null ? listed.settings() : Map.of();
  }

  boolean appliesTo(Settings scenario) {
    return source != Source.STUDY || listed == null || listed.applies().test(scenario);
  }

  /**
   * Returns the name under which its sums are saved. It differs for all that could be run under one
   * name, so that their sums are never pooled. No name has a comma.
   */
  String savedName(Map<String, String> departures) {
    String kind =
        switch (source) {
          case STUDY -> "";
          case CATALOGUE -> ",method";
          case VARIANT -> ",variant " + code;
          case JAR -> ",jar " + code;
          case ADDED -> (shadows() ? ",added" : "") + (code.isEmpty() ? "" : ",code " + code);
        };
    return name + kind + (departures.isEmpty() ? "" : "," + StoredText.of(departures));
  }
}
