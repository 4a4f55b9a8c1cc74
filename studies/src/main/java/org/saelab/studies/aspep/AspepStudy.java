package org.saelab.studies.aspep;

import java.util.List;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Inputs;
import org.saelab.studies.engine.Study;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Section 3 of Dumbacher and Larsen: composite estimators over many samples from one census. */
public final class AspepStudy implements Study {
  @Override
  public String name() {
    return "aspep";
  }

  @Override
  public String description() {
    return "Composite estimators of government employment (Dumbacher and Larsen, Tables 3-4)";
  }

  @Override
  public List<Setting<?>> settings() {
    return AspepFrame.SETTINGS;
  }

  @Override
  public int defaultReplicates() {
    return 10_000;
  }

  @Override
  public int largestBlock() {
    return 512;
  }

  @Override
  public Experiment<?> prepare(Settings settings, Inputs inputs) {
    return new AspepExperiment(AspepFrame.of(settings, inputs), AspepFrame.composite(settings));
  }
}
