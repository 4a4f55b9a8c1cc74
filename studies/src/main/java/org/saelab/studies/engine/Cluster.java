package org.saelab.studies.engine;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import org.saelab.population.InputException;
import org.saelab.studies.plan.BlockJob;

/** An engine that runs blocks elsewhere. It is found through {@link ServiceLoader}. */
public interface Cluster {

  /** A connection, over which a run's inputs have been sent once. */
  interface Session extends AutoCloseable {
    /**
     * Runs jobs, and hands over each one's index and bytes as it finishes.
     *
     * @param firstPass by scenario, the first pass's sums, which the second needs
     * @param check is called now and then, and throws to stop
     */
    void run(
        List<BlockJob> jobs,
        Map<Integer, byte[]> firstPass,
        BiConsumer<Integer, byte[]> finished,
        Runnable check);

    @Override
    void close();
  }

  /** The name that --engine gives. */
  String name();

  /** Connects to a master; a blank one is that of the environment, or else this machine. */
  Session open(String master, Shipment shipment);

  /** Finds an installed engine. */
  static Cluster named(String name) {
    return ServiceLoader.load(Cluster.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(cluster -> cluster.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "this installation has no "
                        + name
                        + " engine. Run the same command with ./saelab in a checkout, which builds"
                        + " it, or give spark-submit the jar from 'mvn -Pspark package'."));
  }
}
