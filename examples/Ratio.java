import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;
import org.saelab.studies.api.AreaEstimator;

/** Raises each county's mean score of last year by the growth in the whole sample. */
public final class Ratio implements AreaEstimator {
  @Override
  public Estimates estimate(
      Sheet areas, Supplier<Optional<Sheet>> sample, UniformRandomProvider random) {
    Sheet schools = sample.get().orElseThrow();
    double growth = total(schools, "y") / total(schools, "api99");
    return Estimates.of(Arrays.stream(areas.values("api99")).map(mean -> growth * mean).toArray());
  }

  private static double total(Sheet schools, String column) {
    double[] weights = schools.values("weight");
    double[] values = schools.values(column);
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      total += weights[i] * values[i];
    }
    return total;
  }
}
