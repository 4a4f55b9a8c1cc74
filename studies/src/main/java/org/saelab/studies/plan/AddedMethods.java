package org.saelab.studies.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.saelab.core.request.Listener;
import org.saelab.methods.ForwardingMethod;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.results.folder.Manifest;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.TableEstimator;

/** The methods that a request adds, loaded, and those that its folder remembers. */
public final class AddedMethods {
  /** Starts the name, among a folder's inputs, of an added estimator's present code. */
  public static final String INPUT = "estimator ";

  /** Starts the name of the code that it had before its first edit. */
  static final String FIRST_INPUT = "first code of ";

  private final UserFiles files;
  private final StudyRequest request;
  private final Optional<Manifest> held;
  private final Map<String, String> savedSettings;
  private final Map<String, SmallAreaMethod> methods = new LinkedHashMap<>();
  private final Set<String> given = new HashSet<>();
  private final Map<String, String> inputs = new TreeMap<>();
  private final List<String> edited = new ArrayList<>();

  AddedMethods(
      StudyRequest request, Optional<Manifest> held, Listener listener, Path currentFolder) {
    this.request = request;
    files =
        new UserFiles(
            new UserFiles.Conditions(
                request.timeLimit(), listener::wantsToStop, listener::warn, currentFolder));
    held.ifPresent(manifest -> files.record().restore(manifest.inputs()));
    savedSettings = held.map(Manifest::settings).orElse(Map.of());
    this.held = held;
  }

  /** Loads the request's files of code, and takes in its objects. */
  void load(Map<String, SmallAreaMethod> objects) {
    given.addAll(request.addEstimator().keySet());
    given.addAll(objects.keySet());
    held.ifPresent(this::remember);
    for (Map.Entry<String, String> file : request.addEstimator().entrySet()) {
      UserFiles.Loaded<SmallAreaMethod> loaded =
          files.method(file.getKey(), Path.of(file.getValue()));
      add(file.getKey(), loaded.code(), loaded.digest());
    }
    objects.forEach((name, method) -> add(name, method, Inputs.FROM_JAVA));
  }

  private void add(String name, SmallAreaMethod method, String digest) {
    String before = inputs.put(INPUT + name, digest);
    if (before != null && !before.equals(digest)) {
      inputs.putIfAbsent(FIRST_INPUT + name, before);
      edited.add(name);
    }
    Set<String> keys = new LinkedHashSet<>(request.parameters());
    for (String key :
        method.settings().isEmpty() ? request.estimatorSetting().keySet() : Set.<String>of()) {
      ownKey(name, key).ifPresent(keys::add);
    }
    methods.put(name, withSettings(method, keys));
  }

  /** The folder's estimators stay in its results, as long as they need no more fits. */
  private void remember(Manifest earlier) {
    for (Map.Entry<String, String> input : earlier.inputs().entrySet()) {
      if (isOwnInput(input.getKey())) {
        inputs.put(input.getKey(), input.getValue());
      }
    }
    for (String name : earlier.estimators()) {
      if (inputs.containsKey(INPUT + name)
          && (earlier.completedReplicates() > 0 || given.isEmpty())) {
        methods.put(name, absent(name));
      }
    }
  }

  static boolean isOwnInput(String name) {
    return name.startsWith(INPUT) || name.startsWith(FIRST_INPUT);
  }

  /** Returns the methods that are in the run whether or not they are named. */
  Map<String, SmallAreaMethod> methods() {
    return methods;
  }

  /** Returns the digests of their code, and of all that the folder has ever held. */
  Map<String, String> inputs() {
    return inputs;
  }

  /** Returns the folder's estimators whose code the request does not give. */
  public Set<String> absent() {
    Set<String> names = new HashSet<>(methods.keySet());
    names.removeAll(given);
    return names;
  }

  /** Returns the estimators whose code is not what the folder last saw. */
  public List<String> edited() {
    return edited;
  }

  /**
   * Returns what keeps an added estimator's sums apart from those of its other versions: blank for
   * its first code, and otherwise the digest. It is empty if the name is not an added one.
   */
  Optional<String> version(String name) {
    String first = inputs.get(FIRST_INPUT + name);
    return Optional.ofNullable(inputs.get(INPUT + name))
        .map(now -> first == null || first.equals(now) ? "" : now);
  }

  UserFiles files() {
    return files;
  }

  /** Returns the folder's settings and notes. */
  Map<String, String> saved() {
    return savedSettings;
  }

  /** Returns the scoped settings of the folder's estimators whose code is not given again. */
  Map<String, String> settingsOfAbsent() {
    Map<String, String> saved = new LinkedHashMap<>(savedSettings);
    saved
        .keySet()
        .removeIf(
            key ->
                methods.keySet().stream()
                    .noneMatch(name -> !given.contains(name) && ownKey(name, key).isPresent()));
    return saved;
  }

  /** Returns the stand-in for an estimator of the folder whose code the request does not give. */
  SmallAreaMethod absent(String name) {
    TableEstimator stopping =
        (areas, sample, random) -> {
          throw notGiven(name);
        };
    Set<String> keys = new LinkedHashSet<>();
    savedSettings.keySet().forEach(key -> ownKey(name, key).ifPresent(keys::add));
    return withSettings(Methods.of(name, stopping), keys);
  }

  public static CancellationException notGiven(String name) {
    return new CancellationException(
        "the folder holds the estimator "
            + name
            + ", which needs more fits. Give its --add-estimator again.");
  }

  private static Optional<String> ownKey(String name, String scoped) {
    return Optional.of(scoped)
        .filter(key -> key.startsWith(name + "."))
        .map(key -> key.substring(name.length() + 1));
  }

  /** A script's settings are parameters that hold for it alone. */
  private static SmallAreaMethod withSettings(SmallAreaMethod method, Set<String> keys) {
    List<Setting<?>> settings = new ArrayList<>(method.settings());
    for (String key : keys) {
      if (method.settings().stream().noneMatch(setting -> setting.key().equals(key))) {
        settings.add(ParameterKeys.setting(key));
      }
    }
    return new ForwardingMethod(method) {
      @Override
      public List<Setting<?>> settings() {
        return settings;
      }
    };
  }
}
