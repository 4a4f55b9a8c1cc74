package org.saelab.studies.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Plans a study's scenarios. Those that differ only in their methods' settings share a trial. */
final class Trials {
  private final StudyDefinition study;
  private final Inputs inputs;
  private final Map<Map<String, String>, Trial<?>> planned = new HashMap<>();

  Trials(StudyDefinition study, Inputs inputs) {
    this.study = study;
    this.inputs = inputs;
  }

  Trial<?> of(Settings scenario) {
    Settings own = ofStudy(scenario.texts());
    return planned.computeIfAbsent(own.texts(), unused -> study.plan(own, inputs));
  }

  private Settings ofStudy(Map<String, String> values) {
    List<Setting<?>> declared = new ArrayList<>(study.settings());
    for (String key : study.usesParameters() ? values.keySet() : Set.<String>of()) {
      if (ParameterKeys.isKey(key)) {
        declared.add(ParameterKeys.setting(key));
      }
    }
    Settings defaults = Settings.of(declared);
    Map<String, String> own = new LinkedHashMap<>(values);
    own.keySet().retainAll(defaults.texts().keySet());
    return defaults.with(own);
  }
}
