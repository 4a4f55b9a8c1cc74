import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;
import org.saelab.studies.api.AreaEstimator;

/**
 * Moves each direct estimate a random way towards their mean. With -Dhalt.after=N it ends the JVM
 * after N calls, as a kill would.
 */
public final class Shrunk implements AreaEstimator {
  private static final AtomicInteger CALLS = new AtomicInteger();

  @Override
  public Estimates estimate(
      Sheet areas, Supplier<Optional<Sheet>> sample, UniformRandomProvider random) {
    if (CALLS.incrementAndGet() > Integer.getInteger("halt.after", Integer.MAX_VALUE)) {
      Runtime.getRuntime().halt(137);
    }
    double[] direct = areas.values("estimate");
    double mean = Arrays.stream(direct).filter(Double::isFinite).average().orElseThrow();
    double weight = random.nextDouble(0.05, 0.15);
    return Estimates.of(Arrays.stream(direct).map(y -> y + weight * (mean - y)).toArray());
  }
}
