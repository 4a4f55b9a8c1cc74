package org.saelab.spark;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.broadcast.Broadcast;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.engine.RemoteWorker;
import org.saelab.studies.engine.Shipment;
import org.saelab.studies.plan.BlockJob;
import scala.runtime.AbstractFunction1;

/**
 * Runs one job. The first task of a run in an executor prepares the scenarios for all the others.
 */
final class BlockTask extends AbstractFunction1<scala.collection.Iterator<BlockJob>, byte[]>
    implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Map<String, RemoteWorker> WORKERS = new ConcurrentHashMap<>();

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> WORKERS.keySet().forEach(BlockTask::release)));
  }

  private final String run;
  private final Broadcast<Shipment> shipment;
  private final Broadcast<Map<Integer, byte[]>> firstPass;

  BlockTask(String run, Broadcast<Shipment> shipment, Broadcast<Map<Integer, byte[]>> firstPass) {
    this.run = run;
    this.shipment = shipment;
    this.firstPass = firstPass;
  }

  @Override
  public byte[] apply(scala.collection.Iterator<BlockJob> jobs) {
    try {
      StudyDefinition study = Studies.definition(shipment.value().manifest().study());
      return WORKERS
          .computeIfAbsent(run, unused -> new RemoteWorker(study, shipment.value()))
          .run(jobs.next(), firstPass.value());
    } catch (OutOfMemoryError e) {
      // Spark would end the process, which under a local master is the driver, with no advice.
      throw new IllegalStateException(e.toString());
    }
  }

  static void release(String run) {
    Optional.ofNullable(WORKERS.remove(run)).ifPresent(RemoteWorker::close);
  }
}
