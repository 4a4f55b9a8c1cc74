package org.saelab.studies.papers;

import java.util.ArrayList;
import java.util.List;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.settings.Setting;

/** The settings that the papers' studies have in common. */
public final class PaperSettings {
  private PaperSettings() {}

  /** Returns a study's own settings, then textbook, and then those that it gives its methods. */
  public static List<Setting<?>> with(List<Setting<?>> ofMethods, Setting<?>... own) {
    List<Setting<?>> all = new ArrayList<>(List.of(own));
    all.add(Textbook.OF_PAPERS);
    all.addAll(ofMethods);
    return all;
  }

  /** Returns the setting that seeds a fixed population, given the words for that population. */
  public static Setting<Integer> populationSeed(String population) {
    String description = "seed of the " + population + ", which --seed leaves alone";
    return Setting.whole("population_seed", "1", 0, Integer.MAX_VALUE, description);
  }
}
