package org.saelab.studies.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Turns the values of all a run's settings back into those that its request must have given. */
final class SavedSettings {
  private SavedSettings() {}

  /** A bare key that was left at its default must not be given, as it may be ambiguous. */
  static Map<String, String> given(Map<String, String> saved, List<Setting<?>> ofStudy) {
    Map<String, String> given = new LinkedHashMap<>(saved);
    Settings.of(ofStudy).texts().forEach(given::remove);
    return given;
  }
}
