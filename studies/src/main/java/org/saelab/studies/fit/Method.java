package org.saelab.studies.fit;

import java.util.List;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.SmallAreaMethod;

/**
 * The name, description and settings of a method.
 *
 * @deprecated use {@link SmallAreaMethod}
 */
@Deprecated
public final class Method {
  private final SmallAreaMethod method;

  Method(SmallAreaMethod method) {
    this.method = method;
  }

  public String name() {
    return method.name();
  }

  public String description() {
    return method.description();
  }

  public List<Setting<?>> settings() {
    return List.copyOf(method.settings());
  }
}
