package org.saelab.studies.spi;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.regex.Pattern;
import org.saelab.population.InputException;

/**
 * The methods that have a name: those built in, then those of the jars on the class path, then a
 * request's own. A later one hides an earlier one of the same name, so that a user's method
 * outlives a release that adds one like it.
 */
public final class Catalogue {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]{0,99}");

  private final Map<String, SmallAreaMethod> methods = new LinkedHashMap<>();
  private final List<SmallAreaMethod> builtIn;
  private final Set<String> fromJars = new HashSet<>();

  private Catalogue(List<SmallAreaMethod> builtIn) {
    this.builtIn = List.copyOf(builtIn);
  }

  /** Returns the catalogue of some built-in methods, and of all that ServiceLoader finds. */
  public static Catalogue of(List<SmallAreaMethod> builtIn) {
    Catalogue catalogue = new Catalogue(builtIn);
    for (SmallAreaMethod method : builtIn) {
      catalogue.methods.put(method.name(), method);
    }

    try {
      for (SmallAreaMethod method : ServiceLoader.load(SmallAreaMethod.class)) {
        catalogue.addFromJar(method);
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          "a method on the class path cannot be loaded: " + e.getMessage() + ".");
    }
    return catalogue;
  }

  private void addFromJar(SmallAreaMethod method) {
    String type = method.getClass().getName();
    if (!NAME.matcher(String.valueOf(method.name())).matches()) {
      throw new InputException(
          "%s calls its method '%s'. A name starts with a letter, and has only letters, digits, hyphens and underscores."
              .formatted(type, method.name()));
    }
    SmallAreaMethod hidden = methods.put(method.name(), method);
    if (!fromJars.add(method.name()) && hidden != null) {
      throw new InputException(
          "%s and %s are both called '%s'. Take one of them off the class path."
              .formatted(hidden.getClass().getName(), type, method.name()));
    }
  }

  /** Returns this catalogue with a request's own methods, by the names that it gives them. */
  public Catalogue with(Map<String, SmallAreaMethod> added) {
    Catalogue wider = new Catalogue(builtIn);
    wider.methods.putAll(methods);
    wider.methods.putAll(added);
    wider.fromJars.addAll(fromJars);
    wider.fromJars.removeAll(added.keySet());
    return wider;
  }

  public List<String> names() {
    return List.copyOf(methods.keySet());
  }

  public List<SmallAreaMethod> methods() {
    return List.copyOf(methods.values());
  }

  /** Finds a method by its exact name. */
  public Optional<SmallAreaMethod> find(String name) {
    return Optional.ofNullable(methods.get(name));
  }

  /** Returns a method by its name in any letter case, and refuses an unknown one. */
  public SmallAreaMethod named(String name) {
    SmallAreaMethod exact = methods.get(name);
    if (exact != null) {
      return exact;
    }
    for (Map.Entry<String, SmallAreaMethod> method : methods.entrySet()) {
      if (method.getKey().equalsIgnoreCase(name)) {
        return method.getValue();
      }
    }
    throw InputException.unknown("method", name, names());
  }

  /** Returns a built-in method, even if another hides it. */
  public SmallAreaMethod builtIn(String name) {
    for (SmallAreaMethod method : builtIn) {
      if (method.name().equals(name)) {
        return method;
      }
    }
    throw InputException.unknown(
        "built-in method", name, builtIn.stream().map(SmallAreaMethod::name).toList());
  }

  /** Tells whether a name is that of a method from a jar on the class path. */
  public boolean isFromJar(String name) {
    return fromJars.contains(name);
  }
}
