package org.saelab.studies.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.saelab.methods.settings.Textbook;
import org.saelab.results.folder.StoredText;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * The text that stands for all in a run that decides the numbers of a scenario's replicates. A
 * saved block is used only if it has the same text, so its wording never changes.
 *
 * <p>It names only the settings that are off their defaults, so a study can gain a setting. The
 * exception is textbook, which it names only when it is no: blocks from before that setting are the
 * textbook's, and must never be pooled with others.
 */
final class BlockIdentity {
  private BlockIdentity() {}

  /**
   * Returns the text.
   *
   * @param data the hashes of the inputs, which stand for the settings that are paths
   * @param declared the study's settings in their order, and then its parameters
   */
  static String of(
      String study,
      long seed,
      Map<String, String> data,
      Settings scenario,
      List<Setting<?>> declared) {
    List<String> changed = new ArrayList<>();
    for (Setting<?> setting : declared) {
      String key = setting.key();
      String value = scenario.text(key);
      boolean isNamed =
          key.equals(Textbook.KEY)
              ? !Textbook.isOn(scenario)
              : !setting.isPath()
                  && !Textbook.meaning(scenario.texts(), key, value)
                      .equals(Textbook.meaning(scenario.texts(), key, scenario.defaultText(key)));
      if (isNamed) {
        changed.add(key + "=" + value);
      }
    }
    return study + " " + seed + StoredText.of(data) + StoredText.of(changed);
  }
}
