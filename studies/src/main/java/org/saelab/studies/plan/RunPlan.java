package org.saelab.studies.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.saelab.core.request.Listener;
import org.saelab.core.request.WarningLog;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.settings.Settings;
import org.saelab.tables.TableReader;

/**
 * A request that has been checked, with its names looked up, its inputs read and its scenarios
 * ready. Planning writes nothing. Closing a plan ends its scripts' processes.
 *
 * @param inheritsTextbook whether the run has textbook=yes from its folder, and not its request
 * @param planned the run's description before any script was called
 * @param inputWarnings takes the warnings on the run's input, which the report repeats
 */
public record RunPlan(
    StudyDefinition study,
    StudyRequest request,
    Attachments attached,
    AddedMethods added,
    MethodSettings scoping,
    Settings settings,
    RunNotes notes,
    boolean inheritsTextbook,
    TableReader reader,
    Manifest planned,
    List<ScenarioRun<?>> scenarios,
    WarningLog inputWarnings)
    implements AutoCloseable {

  /** Starts the name, among a folder's inputs, of the code of a method from the class path. */
  public static final String JAR_INPUT = "method ";

  /** Plans a request that names its folder. */
  public static RunPlan open(
      StudyDefinition study, StudyRequest request, Attachments attached, Listener listener) {
    Optional<Manifest> held = RunFolder.inspect(Objects.requireNonNull(request.out()));
    return open(study, request, attached, listener, held, Path.of("").toAbsolutePath());
  }

  /**
   * Plans as an executor must: with the driver's description of the run, and its current folder.
   */
  public static RunPlan open(
      StudyDefinition study,
      StudyRequest request,
      Attachments attached,
      Listener listener,
      Optional<Manifest> held,
      Path currentFolder) {
    AddedMethods added = new AddedMethods(request, held, listener, currentFolder);
    try {
      added.load(attached.methods());
      return new Planner(study, request, attached, added, listener).plan(held);
    } catch (RuntimeException | Error e) {
      added.files().close();
      throw e;
    }
  }

  public Path folder() {
    return Objects.requireNonNull(request.out());
  }

  public UserFiles files() {
    return added.files();
  }

  public List<RunEstimator> estimators() {
    return scoping.estimators();
  }

  public String baseline() {
    return Objects.requireNonNullElse(
        request.baseline(), scenarios.get(0).trial().scorecard().baseline());
  }

  /** Returns the run's description, with what its scripts' calls have shown so far. */
  public Manifest manifest() {
    Map<String, String> inputs = new TreeMap<>(planned.inputs());
    inputs.putAll(files().record().entries());
    return planned.withInputs(inputs);
  }

  public List<String> warnings() {
    return Stream.concat(inputWarnings.warnings().stream(), files().warnings().stream()).toList();
  }

  @Override
  public void close() {
    files().close();
  }
}
