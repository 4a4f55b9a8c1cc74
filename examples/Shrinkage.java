import java.util.List;
import java.util.Set;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** Pulls each direct estimate y towards the mean m of its group: w y + (1 - w) m. */
public final class Shrinkage implements SmallAreaMethod {
  private static final Setting<Double> WEIGHT =
      Setting.number("weight", "0.8", 0, 1, "weight w of the direct estimate");

  @Override
  public String name() {
    return "shrinkage";
  }

  @Override
  public String description() {
    return "Each direct estimate, pulled towards the mean of its group";
  }

  @Override
  public Set<Need<?>> needs() {
    return Set.of(Need.AREAS, Need.GROUPS);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WEIGHT);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.PREDICTS_UNSAMPLED, Trait.EQUIVARIANT);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Sheet areas = problem.get(Need.AREAS);
    String[] groups = problem.get(Need.GROUPS);
    double[] direct = areas.values("estimate");
    double weight = context.settings().get(WEIGHT);
    double[] shrunk = new double[problem.rows()];
    for (int row = 0; row < shrunk.length; row++) {
      double mean = mean(direct, groups, groups[row]);
      shrunk[row] = Double.isNaN(direct[row]) ? mean : weight * direct[row] + (1 - weight) * mean;
    }
    return Fit.of(Estimates.of(shrunk));
  }

  private static double mean(double[] direct, String[] groups, String group) {
    double sum = 0;
    int count = 0;
    for (int row = 0; row < direct.length; row++) {
      if (groups[row].equals(group) && !Double.isNaN(direct[row])) {
        sum += direct[row];
        count++;
      }
    }
    return sum / count;
  }
}
