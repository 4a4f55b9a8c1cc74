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
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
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
  private final Map<String, StudyEstimator> ofStudy = new LinkedHashMap<>();
  private final List<String> defaultNames;
  private final Catalogue catalogue;
  private final Map<String, String> variants;
  private final List<RunEstimator> estimators = new ArrayList<>();

  /** Looks up the estimators that a request names, or else the defaults, and all that it adds. */
  Lineup(StudyDefinition study, StudyRequest request, Attachments attached, AddedMethods added) {
    catalogue = Methods.catalogue().with(added.methods());
    variants = request.variant();
    defaultNames = study.estimators().stream().map(StudyEstimator::name).toList();
    study.estimators().forEach(listed -> ofStudy.put(listed.name(), listed));
    study.optionalEstimators().forEach(listed -> ofStudy.put(listed.name(), listed));
    for (Map.Entry<String, String> variant : variants.entrySet()) {
      List<String> methods = Methods.catalogue().names();
      if (!methods.contains(variant.getValue())) {
        throw InputException.unknown("method", variant.getValue(), methods)
            .at(attached.origin("estimator " + variant.getKey()));
      }
    }
    Set<String> known = knownNames();
    for (String name : request.estimators()) {
      if (!known.contains(name)) {
        throw unknown(name, known).at(attached.origin("estimator " + name));
      }
    }
    List<String> wanted = request.estimators().isEmpty() ? defaultNames : request.estimators();
    for (String name : known) {
      if (wanted.contains(name) && !added.methods().containsKey(name)) {
        estimators.add(lookUp(name, added));
      }
    }
    added.methods().keySet().forEach(name -> estimators.add(lookUp(name, added)));
  }

  private static InputException unknown(String name, Set<String> known) {
    return UserFiles.isCode(name)
        ? new InputException(
            "'%s' is a file, and not a name. Give it as --add-estimator NAME=%s."
                .formatted(name, name))
        : InputException.unknown("estimator", name, known);
  }

  List<RunEstimator> estimators() {
    return estimators;
  }

  /** Returns the study's default estimators, as they are built in. */
  List<RunEstimator> defaults() {
    return ofStudy.values().stream()
        .filter(listed -> defaultNames.contains(listed.name()))
        .map(this::builtIn)
        .toList();
  }

  Set<String> knownNames() {
    Set<String> names = new LinkedHashSet<>(ofStudy.keySet());
    names.addAll(catalogue.names());
    names.addAll(variants.keySet());
    return names;
  }

  /** Returns the settings of a known estimator, whether or not it is in the run. */
  List<Setting<?>> settingsOf(String name) {
    for (RunEstimator estimator : estimators) {
      if (estimator.name().equals(name)) {
        return estimator.settings();
      }
    }
    if (variants.containsKey(name)) {
      return variant(name).settings();
    }
    StudyEstimator listed = ofStudy.get(name);
    return listed != null
        ? builtIn(listed).settings()
        : FileSettings.leftOutOf(catalogue.named(name).settings());
  }

  private RunEstimator lookUp(String name, AddedMethods added) {
    StudyEstimator listed = ofStudy.get(name);
    Optional<String> version = added.version(name);
    if (version.isPresent()) {
      SmallAreaMethod method = added.methods().get(name);
      return new RunEstimator(
          name,
          RunEstimator.Source.ADDED,
          shadowed(name),
          method == null ? added.absent(name) : method,
          version.get());
    }
    if (variants.containsKey(name)) {
      return variant(name);
    }
    if (catalogue.isFromJar(name)) {
      SmallAreaMethod method = catalogue.named(name);
      return new RunEstimator(
          name, RunEstimator.Source.JAR, shadowed(name), method, JarCode.digest(method));
    }
    return listed != null
        ? builtIn(listed)
        : new RunEstimator(name, RunEstimator.Source.CATALOGUE, null, catalogue.named(name), "");
  }

  /** An optional estimator has no published cells, so a user's of its name displaces nothing. */
  private @Nullable StudyEstimator shadowed(String name) {
    return defaultNames.contains(name) ? ofStudy.get(name) : null;
  }

  private RunEstimator variant(String name) {
    String of = Objects.requireNonNull(variants.get(name));
    Catalogue named = Methods.catalogue();
    SmallAreaMethod method = named.named(of);
    String code = named.isFromJar(of) ? of + " " + JarCode.digest(method) : of;
    return new RunEstimator(name, RunEstimator.Source.VARIANT, shadowed(name), method, code);
  }

  private RunEstimator builtIn(StudyEstimator listed) {
    SmallAreaMethod method = listed.method().map(catalogue::builtIn).orElse(null);
    return new RunEstimator(listed.name(), RunEstimator.Source.STUDY, listed, method, "");
  }
}
