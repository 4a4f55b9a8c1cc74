package org.saelab.methods;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** A method whose name, description, needs and traits are given when it is made. */
public abstract class BuiltInMethod implements SmallAreaMethod {
  private final String name;
  private final String description;
  private final Set<Need<?>> needs;
  private final Set<Trait> traits;

  protected BuiltInMethod(String name, String description, Set<Need<?>> needs, Trait... traits) {
    this.name = name;
    this.description = description;
    this.needs = needs;
    this.traits = Set.of(traits);
  }

  /** Returns a shared list of settings, followed by a method's own. */
  protected static List<Setting<?>> concat(List<Setting<?>> shared, Setting<?>... own) {
    return Stream.concat(shared.stream(), Stream.of(own)).toList();
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final Set<Need<?>> needs() {
    return needs;
  }

  @Override
  public Set<Trait> traits() {
    return traits;
  }
}
