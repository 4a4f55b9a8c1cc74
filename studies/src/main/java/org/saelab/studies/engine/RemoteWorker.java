package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.saelab.core.Folders;
import org.saelab.core.request.Listener;
import org.saelab.methods.scripts.ScriptRecord;
import org.saelab.population.InputException;
import org.saelab.results.folder.BlockCodec;
import org.saelab.results.folder.Manifest;
import org.saelab.results.measure.Tally;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.plan.AddedMethods;
import org.saelab.studies.plan.BlockJob;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioEstimator;
import org.saelab.studies.plan.ScenarioRun;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.spi.Catalogue;

/** A run's scenarios, prepared once in an executor's process. Its threads share it. */
public final class RemoteWorker implements AutoCloseable {
  private final Path folder = Folders.temporary();

  private final RunPlan plan;
  private final List<Map<String, String>> savedNames;

  public RemoteWorker(StudyDefinition study, Shipment shipment) {
    savedNames = shipment.savedNames();
    RunPlan opened = null;
    try {
      StudyRequest request = shipment.unpack(folder);
      requireSameJars(request, shipment.manifest());
      Path current = folder.resolve(shipment.currentFolder());
      opened =
          RunPlan.open(
              study,
              request,
              Attachments.NONE,
              Listener.SILENT,
              Optional.of(shipment.manifest()),
              current);
      opened
          .manifest()
          .inputs()
          .forEach((name, hash) -> requireSame(name, hash, shipment.manifest()));
      plan = opened;
    } catch (RuntimeException e) {
      Optional.ofNullable(opened).ifPresent(RunPlan::close);
      Folders.delete(folder);
      throw e;
    }
  }

  private static void requireSame(String input, String hash, Manifest ofDriver) {
    // The code's own digest covers the files in the scripts' record, whose paths may differ here.
    if (!input.startsWith(ScriptRecord.PREFIX)
        && !Inputs.haveSameContent(hash, ofDriver.inputs().getOrDefault(input, ""))) {
      throw new InputException(
          "the input '"
              + input
              + "' is not the same on an executor. It changed while the run was starting, or it is"
              + " a script that names a file by its absolute path.");
    }
  }

  private static void requireSameJars(StudyRequest request, Manifest ofDriver) {
    Catalogue catalogue = Methods.catalogue();
    for (String name : request.estimators()) {
      if (ofDriver.inputs().containsKey(RunPlan.JAR_INPUT + name) && !catalogue.isFromJar(name)) {
        throw new InputException("the jar of the method " + name + " has not reached an executor.");
      }
    }
  }

  /** Returns the bytes of a job's tallies. */
  public byte[] run(BlockJob job, Map<Integer, byte[]> firstPass) {
    ScenarioRun<?> run = plan.scenarios().get(job.scenario());
    Supplier<Map<String, Tally>> sums =
        () -> run.store().decode(Objects.requireNonNull(firstPass.get(job.scenario())));
    List<String> wanted =
        job.estimators().stream().map(name -> savedNameHere(job.scenario(), name)).toList();
    BlockJob here = new BlockJob(job.scenario(), job.block(), job.pass(), wanted);
    Map<String, Tally> computed = run.compute(here, sums, replicates -> {});
    Map<String, Tally> tallies = new LinkedHashMap<>();
    for (int i = 0; i < wanted.size(); i++) {
      tallies.put(
          job.estimators().get(i),
          Objects.requireNonNull(computed.get(wanted.get(i)), wanted.get(i)));
    }
    ShippedLogs.pack(plan.files().logs(), tallies, run.store().cells());
    return BlockCodec.encode("", tallies);
  }

  /** A saved name holds the estimator's settings, and a path among them is another here. */
  private String savedNameHere(int scenario, String onDriver) {
    String estimator = savedNames.get(scenario).get(onDriver);
    if (estimator == null) {
      return onDriver; // It is not reported, and serves an oracle.
    }
    for (Map.Entry<String, ScenarioEstimator> own :
        plan.scenarios().get(scenario).reported().entrySet()) {
      if (own.getValue().name().equals(estimator)) {
        return own.getKey();
      }
    }
    throw AddedMethods.notGiven(estimator);
  }

  @Override
  public void close() {
    plan.close();
    Folders.delete(folder);
  }
}
