package org.saelab.studies.fit;

import java.util.List;
import java.util.function.Function;
import org.saelab.studies.settings.Setting;

/** A method of the estimate command. A new one needs a line in {@link Fits#methods}. */
public final class Method {
  private final String name;
  private final String description;
  private final List<Setting<?>> settings;
  private final Function<FitInput, Findings> fitter;

  Method(
      String name,
      String description,
      List<? extends Setting<?>> settings,
      Function<FitInput, Findings> fitter) {
    this.name = name;
    this.description = description;
    this.settings = List.copyOf(settings);
    this.fitter = fitter;
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  public List<Setting<?>> settings() {
    return settings;
  }

  Findings fit(FitInput input) {
    return fitter.apply(input);
  }
}
