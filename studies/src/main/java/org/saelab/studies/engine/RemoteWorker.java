package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.saelab.population.InputException;
import org.saelab.results.folder.BlockCodec;
import org.saelab.results.folder.Folders;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.added.AddedEstimators;

/** A run's scenarios, prepared once in an executor's process. Its threads share it. */
public final class RemoteWorker implements AutoCloseable {
  private final Path folder = Folders.temporary();
  private final AddedEstimators added;
  private final RunPlan plan;

  public RemoteWorker(Shipment shipment) {
    RunRequest request = shipment.unpack(folder);
    added = AddedEstimators.load(request, () -> false);
    plan =
        new RunPlan(
            Studies.named(shipment.study()),
            request,
            folder,
            added,
            Optional.empty(),
            warning -> {});
    if (!shipment.inputs().entrySet().containsAll(plan.manifest().inputs().entrySet())) {
      close();
      throw new InputException("an input file changed while the run was starting.");
    }
  }

  /** Returns the bytes of a job's tallies. */
  public byte[] run(Cluster.Job job, Map<Integer, byte[]> firstPass) {
    ScenarioRun<?> run = plan.scenarios().get(job.scenario());
    return BlockCodec.encode(
        "",
        run.compute(
            new Block(job.first(), job.size()),
            job.second(),
            job.estimators(),
            () -> run.decode(Objects.requireNonNull(firstPass.get(job.scenario()))),
            replicates -> {}));
  }

  @Override
  public void close() {
    added.close();
    Folders.delete(folder);
  }
}
