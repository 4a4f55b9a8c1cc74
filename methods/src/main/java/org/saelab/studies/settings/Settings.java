package org.saelab.studies.settings;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.saelab.population.InputException;

/** A checked value for each declared setting. */
public final class Settings {
  private final Map<String, Setting<?>> declared;
  private final Map<String, String> values;

  private Settings(Map<String, Setting<?>> declared, Map<String, String> values) {
    this.declared = declared;
    this.values = values;
  }

  /** Gives every setting its default. Two declarations of one key must have the same default. */
  public static Settings of(List<Setting<?>> settings) {
    Map<String, Setting<?>> declared = new LinkedHashMap<>();
    Map<String, String> values = new LinkedHashMap<>();
    for (Setting<?> setting : settings) {
      declared.put(setting.key(), setting);
      String value = setting.canonical(setting.defaultText());
      String earlier = values.put(setting.key(), value);
      if (earlier != null && !earlier.equals(value)) {
        throw new InputException(
            "the setting %s is declared twice, with the defaults '%s' and '%s'."
                .formatted(setting.key(), earlier, value));
      }
    }
    return new Settings(declared, values);
  }

  /** Returns these settings with some changed; an unknown key or a bad value is refused. */
  public Settings with(Map<String, String> given) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    given.forEach((key, text) -> changed.put(key, declaration(key).canonical(text)));
    return new Settings(declared, changed);
  }

  public <T> T get(Setting<T> setting) {
    return setting.parser().apply(text(setting.key()));
  }

  /** Returns an optional setting's value, if it was given. */
  public <T> Optional<T> find(Setting<T> setting) {
    return text(setting.key()).isEmpty() ? Optional.empty() : Optional.of(get(setting));
  }

  public String text(String key) {
    return Objects.requireNonNull(values.get(key), key);
  }

  public boolean isDefault(String key) {
    String byDefault = defaultText(key);
    return text(key).equals(byDefault);
  }

  /** Returns a setting's default, in its one spelling. */
  public String defaultText(String key) {
    Setting<?> setting = declaration(key);
    return setting.canonical(setting.defaultText());
  }

  /** Returns those of the given settings that are not at their defaults, as key=value. */
  public List<String> changed(Collection<Setting<?>> among) {
    return among.stream()
        .map(Setting::key)
        .filter(key -> !isDefault(key))
        .map(key -> key + "=" + text(key))
        .toList();
  }

  public Setting<?> declaration(String key) {
    Setting<?> setting = declared.get(key);
    if (setting == null) {
      throw InputException.unknown("setting", key, declared.keySet());
    }
    return setting;
  }

  /** Returns every value as text, in the order of declaration. */
  public Map<String, String> texts() {
    return Collections.unmodifiableMap(values);
  }

  /** Refuses the first of some settings that is given, though it would have no effect. */
  public void refuseChanged(List<Setting<?>> unused, String reason) {
    List<String> given = changed(unused);
    if (!given.isEmpty()) {
      throw new InputException(given.get(0) + " has no effect " + reason + ".");
    }
  }
}
