package org.saelab.studies.spi;

import java.util.List;
import java.util.Set;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * A way to estimate small areas, which serves users' files and studies alike. Threads share a
 * method, so it keeps no state between fits and does not change what it is given.
 *
 * <p>A jar adds one by naming its class, which needs a public constructor of no arguments, in
 * META-INF/services/org.saelab.studies.spi.SmallAreaMethod.
 */
public interface SmallAreaMethod {
  /** The name that commands use: letters, digits, hyphens and underscores. */
  String name();

  /** A line that says what the method does. */
  String description();

  /** What a file or study must offer. The method is refused before any work where one is unmet. */
  Set<Need<?>> needs();

  /**
   * What must be offered under some settings, if that is more.
   *
   * @throws InputException if the settings do not go together
   */
  default Set<Need<?>> needs(Settings settings) {
    return needs();
  }

  /** The settings, which a user gives as NAME.KEY=VALUE. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  /** What the method promises beyond an estimate for each sampled area. */
  default Set<Trait> traits() {
    return Set.of();
  }

  /**
   * Estimates every row of the problem, in its order. To fail, it throws: a study records the
   * failure and goes on, and a fit to a file is refused with the message.
   */
  Fit fit(Problem problem, FitContext context);
}
