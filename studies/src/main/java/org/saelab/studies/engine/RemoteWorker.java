package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.saelab.population.InputException;
import org.saelab.results.folder.BlockCodec;
import org.saelab.results.folder.Folders;
import org.saelab.results.measure.Tally;
import org.saelab.studies.RunListener;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.Catalogue;

/** A run's scenarios, prepared once in an executor's process. Its threads share it. */
public final class RemoteWorker implements AutoCloseable {
  private final Path folder = Folders.temporary();
  private final AddedMethods added;
  private final RunPlan plan;

  public RemoteWorker(Shipment shipment) {
    StudyDefinition study = Studies.definition(shipment.study());
    RunRequest request = shipment.unpack(folder, study);
    added = AddedMethods.load(request, Optional.of(shipment.folder()), RunListener.SILENT);
    try {
      requireSameJars(shipment);
      plan = new RunPlan(study, request, folder, added, warning -> {});
      if (!shipment.inputs().entrySet().containsAll(plan.manifest().inputs().entrySet())) {
        throw new InputException(
            "an input file changed while the run was starting, or a method's jar differs.");
      }
    } catch (RuntimeException e) {
      added.close();
      Folders.delete(folder);
      throw e;
    }
  }

  private static void requireSameJars(Shipment shipment) {
    Catalogue catalogue = Methods.catalogue();
    for (String name : shipment.estimators()) {
      if (shipment.inputs().containsKey(RunPlan.JAR_INPUT + name) && !catalogue.isFromJar(name)) {
        throw new InputException("the jar of the method " + name + " has not reached an executor.");
      }
    }
  }

  /** Returns the bytes of a job's tallies. */
  public byte[] run(Cluster.Job job, Map<Integer, byte[]> firstPass) {
    ScenarioRun<?> run = plan.scenarios().get(job.scenario());
    Supplier<Map<String, Tally>> sums =
        () -> run.store().decode(Objects.requireNonNull(firstPass.get(job.scenario())));
    Map<String, Tally> tallies = run.compute(job, sums, replicates -> {});
    ShippedLogs.pack(added.files().logs(), tallies, run.store().cells());
    return BlockCodec.encode("", tallies);
  }

  @Override
  public void close() {
    added.close();
    Folders.delete(folder);
  }
}
