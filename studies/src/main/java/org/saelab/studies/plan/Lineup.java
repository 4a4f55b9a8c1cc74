package org.saelab.studies.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saelab.methods.JarCode;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.FileSettings;
import org.saelab.population.InputException;
import org.saelab.studies.definition.Entrant;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Catalogue;
import org.saelab.studies.spi.SmallAreaMethod;

/**
 * The estimators of a run, looked up by name. They come in one order however they were asked for:
 * the study's own, then the catalogue's, then those that the request adds.
 */
final class Lineup {
  private final Map<String, Entrant> roster = new LinkedHashMap<>();
  private final List<String> defaultNames;
  private final Catalogue catalogue;
  private final Map<String, String> variants;
  private final List<Contestant> contestants = new ArrayList<>();

  /** Looks up the estimators that a request names, or else the defaults, and all that it adds. */
  Lineup(StudyDefinition study, StudyRequest request, Attachments attached, AddedMethods added) {
    catalogue = Methods.catalogue().with(added.methods());
    variants = request.variant();
    defaultNames = study.estimators().stream().map(Entrant::name).toList();
    study.estimators().forEach(entrant -> roster.put(entrant.name(), entrant));
    study.optionalEstimators().forEach(entrant -> roster.put(entrant.name(), entrant));
    for (Map.Entry<String, String> variant : variants.entrySet()) {
      List<String> methods = Methods.catalogue().names();
      if (!methods.contains(variant.getValue())) {
        throw new InputException(
            attached.origin("estimator " + variant.getKey())
                + InputException.unknown("method", variant.getValue(), methods).getMessage());
      }
    }
    Set<String> known = knownNames();
    for (String name : request.estimators()) {
      if (!known.contains(name)) {
        throw new InputException(attached.origin("estimator " + name) + unknown(name, known));
      }
    }
    List<String> wanted = request.estimators().isEmpty() ? defaultNames : request.estimators();
    for (String name : known) {
      if (wanted.contains(name) && !added.methods().containsKey(name)) {
        contestants.add(lookUp(name, added));
      }
    }
    added.methods().keySet().forEach(name -> contestants.add(lookUp(name, added)));
  }

  private static String unknown(String name, Set<String> known) {
    return UserFiles.isCode(name)
        ? "'" + name + "' is a file, and not a name. Give it as --add-estimator NAME=" + name + "."
        : String.valueOf(InputException.unknown("estimator", name, known).getMessage());
  }

  List<Contestant> contestants() {
    return contestants;
  }

  /** Returns the study's default estimators, as they are built in. */
  List<Contestant> defaults() {
    return roster.values().stream()
        .filter(entrant -> defaultNames.contains(entrant.name()))
        .map(this::builtIn)
        .toList();
  }

  Set<String> knownNames() {
    Set<String> names = new LinkedHashSet<>(roster.keySet());
    names.addAll(catalogue.names());
    names.addAll(variants.keySet());
    return names;
  }

  /** Returns the settings of a known estimator, whether or not it is in the run. */
  List<Setting<?>> settingsOf(String name) {
    for (Contestant contestant : contestants) {
      if (contestant.name().equals(name)) {
        return contestant.settings();
      }
    }
    if (variants.containsKey(name)) {
      return variant(name).settings();
    }
    Entrant entrant = roster.get(name);
    return entrant != null
        ? builtIn(entrant).settings()
        : FileSettings.leftOutOf(catalogue.named(name).settings());
  }

  private Contestant lookUp(String name, AddedMethods added) {
    Entrant entrant = roster.get(name);
    Optional<String> version = added.version(name);
    if (version.isPresent()) {
      SmallAreaMethod method = added.methods().get(name);
      return new Contestant(
          name,
          Contestant.Source.ADDED,
          shadowed(name),
          method == null ? added.absent(name) : method,
          version.get());
    }
    if (variants.containsKey(name)) {
      return variant(name);
    }
    if (catalogue.isFromJar(name)) {
      SmallAreaMethod method = catalogue.named(name);
      return new Contestant(
          name, Contestant.Source.JAR, shadowed(name), method, JarCode.digest(method));
    }
    return entrant != null
        ? builtIn(entrant)
        : new Contestant(name, Contestant.Source.CATALOGUE, null, catalogue.named(name), "");
  }

  /** An optional estimator has no published cells, so a user's of its name displaces nothing. */
  private @Nullable Entrant shadowed(String name) {
    return defaultNames.contains(name) ? roster.get(name) : null;
  }

  private Contestant variant(String name) {
    String of = Objects.requireNonNull(variants.get(name));
    Catalogue named = Methods.catalogue();
    SmallAreaMethod method = named.named(of);
    String code = named.isFromJar(of) ? of + " " + JarCode.digest(method) : of;
    return new Contestant(name, Contestant.Source.VARIANT, shadowed(name), method, code);
  }

  private Contestant builtIn(Entrant entrant) {
    SmallAreaMethod method = entrant.method().map(catalogue::builtIn).orElse(null);
    return new Contestant(entrant.name(), Contestant.Source.STUDY, entrant, method, "");
  }
}
