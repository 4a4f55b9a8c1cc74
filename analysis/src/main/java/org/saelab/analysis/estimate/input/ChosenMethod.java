package org.saelab.analysis.estimate.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.methods.JarCode;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.population.InputException;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Catalogue;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.UnitMethod;

/**
 * The method that a request names.
 *
 * @param code the digest of a user's code; empty for a built-in method
 * @param takesParameters whether it is a script that takes any setting, as a parameter
 * @param readsSample whether it may look for a sample, which a file does not have
 */
public record ChosenMethod(
    SmallAreaMethod method, Optional<String> code, boolean takesParameters, boolean readsSample) {
  /** Loads a file of code, or else looks the name up in the catalogue. */
  public static ChosenMethod of(String word, UserFiles files) {
    if (UserFiles.isCode(word)) {
      Path file = Path.of(word);

      String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
      UserFiles.Loaded<SmallAreaMethod> loaded = files.method(stem, file);
      return new ChosenMethod(
          loaded.code(),
          Optional.of(loaded.digest()),
          loaded.arguments().contains("parameters"),
          loaded.arguments().contains("sample"));
    }
    Catalogue catalogue = Methods.catalogue();
    SmallAreaMethod method = catalogue.named(word);
    return new ChosenMethod(
        method,
        catalogue.isFromJar(method.name()) ? Optional.of(JarCode.digest(method)) : Optional.empty(),
        false,
        false);
  }

  /**
   * Returns what the method uses of a sample of units. A user's own gets the weights, if there are
   * any.
   */
  public Set<UnitMethod.Use> uses() {
    return method instanceof UnitMethod ofUnits ? ofUnits.uses() : Set.of();
  }

  /**
   * Checks settings that are given as KEY or as METHOD.KEY. A best predictor takes --transform as a
   * setting.
   */
  public Settings settings(EstimateRequest request) {
    Map<String, String> given = new LinkedHashMap<>(request.set());
    if (!request.transform().isEmpty()
        && uses().contains(UnitMethod.Use.CENSUS)
        && given.put("transform", request.transform()) != null) {
      throw new InputException("give --transform or --set transform, and not both.");
    }
    String scope = method.name() + ".";
    Map<String, String> bare = new LinkedHashMap<>();
    for (Map.Entry<String, String> setting : given.entrySet()) {
      String typed = setting.getKey();
      boolean scoped = typed.regionMatches(true, 0, scope, 0, scope.length());
      String key = scoped ? typed.substring(scope.length()) : typed;
      if (key.contains(".")) {
        throw new InputException(
            "the setting "
                + typed
                + " is not one of "
                + method.name()
                + ", which is being fitted.");
      }
      if (bare.put(key, setting.getValue()) != null) {
        throw new InputException("--set gives " + key + " twice.");
      }
    }
    List<Setting<?>> declared = new ArrayList<>(method.settings());
    for (String key : takesParameters ? bare.keySet() : Set.<String>of()) {
      declared.add(ParameterKeys.setting(ParameterKeys.requireName(key)));
    }
    for (String key : code.isPresent() ? Set.<String>of() : bare.keySet()) {
      refuseSettingOfOthers(key);
    }
    if (declared.isEmpty() && !bare.isEmpty()) {
      throw new InputException(
          "unknown setting '"
              + bare.keySet().iterator().next()
              + "': "
              + method.name()
              + " has no settings"
              + (code.isPresent() ? ", and no argument parameters." : "."));
    }
    return Settings.of(declared).with(bare);
  }

  private void refuseSettingOfOthers(String key) {
    if (takes(method, key)) {
      return;
    }
    List<String> takers =
        Methods.catalogue().methods().stream()
            .filter(other -> takes(other, key))
            .map(SmallAreaMethod::name)
            .toList();
    if (!takers.isEmpty()) {
      throw new InputException(
          "unknown setting '%s' for %s; it is a setting of %s. 'saelab list %s' shows those that %s takes."
              .formatted(
                  key, method.name(), String.join(", ", takers), method.name(), method.name()));
    }
  }

  private static boolean takes(SmallAreaMethod method, String key) {
    return method.settings().stream().anyMatch(setting -> setting.key().equalsIgnoreCase(key));
  }

  /** Returns this method as it fits under a transform. The log needs no other method. */
  public ChosenMethod onScale(String transform) {
    return transform.equals("arcsine")
        ? new ChosenMethod(Methods.onArcsineScale(method), code, takesParameters, readsSample)
        : this;
  }
}
