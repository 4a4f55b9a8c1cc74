package org.saelab.methods;

import java.util.List;
import java.util.Set;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** A method that is another one in all but what a subclass overrides. */
public abstract class ForwardingMethod implements SmallAreaMethod {
  private final SmallAreaMethod method;

  protected ForwardingMethod(SmallAreaMethod method) {
    this.method = method;
  }

  @Override
  public String name() {
    return method.name();
  }

  @Override
  public String description() {
    return method.description();
  }

  @Override
  public Set<Need<?>> needs() {
    return method.needs();
  }

  @Override
  public Set<Need<?>> needs(Settings settings) {
    return method.needs(settings);
  }

  @Override
  public List<Setting<?>> settings() {
    return method.settings();
  }

  @Override
  public Set<Trait> traits() {
    return method.traits();
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    return method.fit(problem, context);
  }
}
