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
 * @param arguments those of a script's function; none for any other method
 */
public record ChosenMethod(SmallAreaMethod method, Optional<String> code, Set<String> arguments) {
  /** Loads a file of code, or else looks the name up in the catalogue. */
  public static ChosenMethod of(String word, UserFiles files) {
    if (UserFiles.isCode(word)) {
      Path file = Path.of(word);

      UserFiles.Loaded<SmallAreaMethod> loaded = files.method(UserFiles.nameOf(file), file);
      return new ChosenMethod(loaded.code(), Optional.of(loaded.digest()), loaded.arguments());
    }
    Catalogue catalogue = Methods.catalogue();
    SmallAreaMethod method = catalogue.named(word);
    Optional<String> code =
        catalogue.isFromJar(method.name()) ? Optional.of(JarCode.digest(method)) : Optional.empty();
    return new ChosenMethod(method, code, Set.of());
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
    for (String key : bare.keySet()) {
      if (arguments.contains("parameters")) {
        // Such a script takes any setting, as a parameter.
        declared.add(ParameterKeys.setting(ParameterKeys.requireName(key)));
      } else if (code.isEmpty() && !takes(method, key)) {
        refuseSettingOfOthers(key);
      }
    }
    if (declared.isEmpty() && !bare.isEmpty()) {
      throw new InputException(
          "unknown setting '%s': %s has no settings%s."
              .formatted(
                  bare.keySet().iterator().next(),
                  method.name(),
                  code.isPresent() ? ", and no argument parameters" : ""));
    }
    return Settings.of(declared).with(bare);
  }

  private void refuseSettingOfOthers(String key) {

    List<String> takers =
        Methods.catalogue().methods().stream()
            .filter(other -> takes(other, key))
            .map(SmallAreaMethod::name)
            .toList();
    if (!takers.isEmpty()) {
      throw new InputException(
          "unknown setting '%1$s' for %2$s; it is a setting of %3$s. 'saelab list %2$s' shows those that %2$s takes."
              .formatted(key, method.name(), String.join(", ", takers)));
    }
  }

  private static boolean takes(SmallAreaMethod method, String key) {
    return method.settings().stream().anyMatch(setting -> setting.key().equalsIgnoreCase(key));
  }

  /** Returns this method as it fits under a transform. The log needs no other method. */
  public ChosenMethod onScale(String transform) {
    return switch (transform) {
      case "arcsine" -> new ChosenMethod(Methods.onArcsineScale(method), code, arguments);
      case "logit" -> new ChosenMethod(Methods.onLogitScale(method), code, arguments);
      default -> this;
    };
  }
}
