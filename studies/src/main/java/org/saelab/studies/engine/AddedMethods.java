package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.saelab.results.folder.Manifest;
import org.saelab.studies.RunRequest;
import org.saelab.studies.internal.ForwardingMethod;
import org.saelab.studies.internal.scripts.UserFiles;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.TableEstimator;

/** The methods that a request adds, loaded, and those that its folder remembers. */
final class AddedMethods implements AutoCloseable {
  /** Starts the name, among a folder's inputs, of an added estimator's code. */
  static final String INPUT = "estimator ";

  private final UserFiles files;
  private final Optional<Manifest> held;
  private final Map<String, SmallAreaMethod> methods = new LinkedHashMap<>();
  private final Set<String> given = new HashSet<>();
  private final Map<String, String> digests = new TreeMap<>();

  private AddedMethods(UserFiles files, Optional<Manifest> held) {
    this.files = files;
    this.held = held;
  }

  static AddedMethods load(RunRequest request, Optional<Manifest> held, BooleanSupplier stopping) {
    AddedMethods added = new AddedMethods(new UserFiles(request.timeLimit(), stopping), held);
    added.given.addAll(request.estimatorFiles().keySet());
    added.given.addAll(request.estimatorObjects().keySet());
    held.ifPresent(added::remember);
    try {
      for (Map.Entry<String, Path> file : request.estimatorFiles().entrySet()) {
        added.digests.put(file.getKey(), UserFiles.digest(file.getValue()));
        added.methods.put(file.getKey(), added.files.method(file.getKey(), file.getValue()));
      }
    } catch (RuntimeException e) {
      added.close();
      throw e;
    }
    Map<String, ? extends TableEstimator> objects = request.estimatorObjects();
    for (Map.Entry<String, ? extends TableEstimator> object : objects.entrySet()) {
      added.digests.put(object.getKey(), "given from Java");
      added.methods.put(object.getKey(), Methods.of(object.getKey(), object.getValue()));
    }
    return added;
  }

  /** The folder's estimators stay in its results, as long as they need no more fits. */
  private void remember(Manifest earlier) {
    for (Map.Entry<String, String> input : earlier.inputs().entrySet()) {
      if (input.getKey().startsWith(INPUT)) {
        digests.put(input.getKey().substring(INPUT.length()), input.getValue());
      }
    }

    for (String name : earlier.estimators()) {
      if (digests.containsKey(name) && (earlier.completedReplicates() > 0 || given.isEmpty())) {
        methods.put(name, absent(name));
      }
    }
  }

  /** Returns the methods that are in the run whether or not they are named. */
  Map<String, SmallAreaMethod> methods() {
    return methods;
  }

  /** Returns the digest of each one's code, and of all that the folder has ever held. */
  Map<String, String> digests() {
    return digests;
  }

  /** Returns the scoped settings of the folder's estimators whose code is not given again. */
  Map<String, String> savedSettings() {
    Map<String, String> saved = new LinkedHashMap<>();
    for (String name : methods.keySet()) {
      if (!given.contains(name)) {
        saved.putAll(savedSettings(name));
      }
    }
    return saved;
  }

  private Map<String, String> savedSettings(String name) {
    Map<String, String> saved = new LinkedHashMap<>(held.map(Manifest::settings).orElse(Map.of()));
    saved.keySet().removeIf(key -> !key.startsWith(name + "."));
    return saved;
  }

  /** Returns the stand-in for an estimator of the folder whose code the request does not give. */
  SmallAreaMethod absent(String name) {
    List<Setting<?>> settings = new ArrayList<>();
    for (String key : savedSettings(name).keySet()) {
      settings.add(Setting.text(key.substring(name.length() + 1), "", "as saved"));
    }
    TableEstimator stopping =
        (areas, sample, random) -> {
          throw new CancellationException(
              "the folder holds the estimator "
                  + name
                  + ", which needs more fits. Give its --add-estimator again.");
        };
    return new ForwardingMethod(Methods.of(name, stopping)) {
      @Override
      public List<Setting<?>> settings() {
        return settings;
      }
    };
  }

  @Override
  public void close() {
    files.close();
  }
}
