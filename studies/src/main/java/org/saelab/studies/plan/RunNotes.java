package org.saelab.studies.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.results.folder.Manifest;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.measures.MseBias;
import org.saelab.studies.request.ScenarioText;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.settings.Settings;

/**
 * What a request says beyond its settings, as text. It is saved with them, so that an unfinished
 * folder or an executor can make the request again.
 *
 * @param namesDesign whether a design was named, which its saved value cannot tell if that is the
 *     default
 * @param savesEstimates and scoresMse: once asked of a folder, they stay on for it
 */
public record RunNotes(
    Map<String, String> variants,
    Set<String> scriptKeys,
    boolean savesEstimates,
    boolean scoresMse,
    boolean namesDesign,
    String groupBy) {
  static final String VARIANT = "run:method of ";
  static final String GROUP_BY = "run:groups by";

  private static final String SCRIPT_KEYS = "run:settings of scripts";
  private static final String ESTIMATES = "run:save estimates";
  private static final String DESIGN = "design";
  private static final String DESIGN_NAMED = "run:design named";
  private static final String MSE = "run:score mse";

  static RunNotes of(StudyRequest request, Map<String, String> saved) {
    return new RunNotes(
        request.variant(),
        request.estimatorSetting().keySet(),
        request.saveEstimates() || saved.containsKey(ESTIMATES),
        request.measures().contains(MseBias.MEASURE.name())
            || request.measures().contains(MseBias.AVERAGED.name())
            || saved.containsKey(MSE),
        request.settings().containsKey(DESIGN) && !request.parameters().isEmpty(),
        request.groupBy());
  }

  /** Returns some settings' values with these notes after them. */
  Map<String, String> after(Map<String, String> settings) {
    Map<String, String> all = new LinkedHashMap<>(settings);
    variants.forEach((name, method) -> all.put(VARIANT + name, method));
    if (!scriptKeys.isEmpty()) {
      all.put(SCRIPT_KEYS, String.join(",", scriptKeys));
    }
    if (savesEstimates) {
      all.put(ESTIMATES, "yes");
    }
    if (namesDesign) {
      all.put(DESIGN_NAMED, "yes");
    }
    if (scoresMse) {
      all.put(MSE, "yes");
    }
    if (!groupBy.isEmpty()) {
      all.put(GROUP_BY, groupBy);
    }
    return all;
  }

  /**
   * Returns the options of the request that a folder describes. A bare key that was left at its
   * default must not be given, as it may be ambiguous, unless it says that the study has a design.
   */
  public static Map<String, Object> options(Manifest manifest, StudyDefinition study) {
    Map<String, String> saved = manifest.settings();
    Map<String, String> defaults = Settings.of(study.settings()).texts();
    List<String> scriptKeys = List.of(saved.getOrDefault(SCRIPT_KEYS, "").split(",", -1));
    Map<String, String> variants = new LinkedHashMap<>();
    Map<String, String> set = new LinkedHashMap<>();
    for (Map.Entry<String, String> entry : saved.entrySet()) {
      String key = entry.getKey();
      boolean isNamed = key.equals(DESIGN) && saved.containsKey(DESIGN_NAMED);
      if (key.startsWith(VARIANT)) {
        variants.put(key.substring(VARIANT.length()), entry.getValue());
      } else if (isNamed
          || (!key.startsWith("run:") && !entry.getValue().equals(defaults.get(key)))) {
        set.put(key, entry.getValue());
      }
    }
    Map<String, String> ofScripts = new LinkedHashMap<>(set);
    ofScripts.keySet().retainAll(scriptKeys);
    set.keySet().removeAll(manifest.varied().keySet());
    return new HashMap<>(
        Map.of(
            "study",
            study.name(),
            "seed",
            manifest.seed(),
            "replicates",
            manifest.replicates(),
            "estimators",
            manifest.estimators(),
            "set",
            set,
            "grid",
            manifest.grid(),
            "scenario",
            ScenarioText.write(manifest.scenarios()),
            "group_by",
            saved.getOrDefault(GROUP_BY, ""),
            "variant",
            variants,
            "estimator_setting",
            ofScripts));
  }
}
