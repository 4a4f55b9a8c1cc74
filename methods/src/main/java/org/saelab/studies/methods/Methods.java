package org.saelab.studies.methods;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.bayes.FayHerriotModel;
import org.saelab.methods.CheckedAnswer;
import org.saelab.methods.Copies;
import org.saelab.methods.OnOriginalScale;
import org.saelab.methods.ScriptMethod;
import org.saelab.methods.area.BinomialMethod;
import org.saelab.methods.area.Bym2Method;
import org.saelab.methods.area.CompositeMethod;
import org.saelab.methods.area.CountMethod;
import org.saelab.methods.area.DirectMethod;
import org.saelab.methods.area.EblupMethod;
import org.saelab.methods.area.FayHerriotMethod;
import org.saelab.methods.area.GroupedMethod;
import org.saelab.methods.area.MeasurementErrorMethod;
import org.saelab.methods.area.MultivariateMethod;
import org.saelab.methods.area.OnArcsineScale;
import org.saelab.methods.area.OnLogitScale;
import org.saelab.methods.area.PooledMethod;
import org.saelab.methods.area.RobustAreaMethod;
import org.saelab.methods.area.SpaceTimeMethod;
import org.saelab.methods.area.SyntheticMethod;
import org.saelab.methods.area.VariationalMethod;
import org.saelab.methods.unit.BestPredictorMethod;
import org.saelab.methods.unit.LinearUnitMethod;
import org.saelab.methods.unit.LogisticMethod;
import org.saelab.methods.unit.MQuantileMethod;
import org.saelab.methods.unit.RobustEblupMethod;
import org.saelab.methods.variances.OnTreatedVariances;
import org.saelab.studies.spi.Catalogue;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.TableEstimator;

/** The way to the catalogue, and to a method that is ready to be called. */
public final class Methods {
  private Methods() {}

  /** Returns the built-in methods, and those of the jars on the class path. */
  public static Catalogue catalogue() {
    return Catalogue.of(
        List.of(
            new DirectMethod(),
            new EblupMethod(),
            FayHerriotMethod.FH,
            FayHerriotMethod.FH_V,
            FayHerriotMethod.FHS,
            FayHerriotMethod.FHSC,
            new VariationalMethod(FayHerriotModel.Kind.FH),
            new VariationalMethod(FayHerriotModel.Kind.FH_V),
            new VariationalMethod(FayHerriotModel.Kind.FHS),
            new VariationalMethod(FayHerriotModel.Kind.FHSC),
            GroupedMethod.FH_BY_GROUP,
            GroupedMethod.FHCOR,
            GroupedMethod.MFH,
            GroupedMethod.MFHCOR,
            new MultivariateMethod(),
            new PooledMethod(),
            CountMethod.CS,
            CountMethod.CS_FV,
            CountMethod.MV,
            LinearUnitMethod.BHF,
            LinearUnitMethod.PSEUDO_EBLUP,
            LinearUnitMethod.GREG,
            BestPredictorMethod.EBP,
            BestPredictorMethod.CENSUS_EBP,
            BestPredictorMethod.ELL,
            SpaceTimeMethod.SPATIAL,
            SpaceTimeMethod.RAO_YU,
            SpaceTimeMethod.SPATIO_TEMPORAL,
            new OnArcsineScale(new EblupMethod(), "fh-arcsine"),
            new BinomialMethod(),
            new SyntheticMethod(),
            new CompositeMethod(),
            new RobustAreaMethod(),
            new MeasurementErrorMethod(),
            new Bym2Method(),
            new RobustEblupMethod(),
            new MQuantileMethod(),
            new LogisticMethod()));
  }

  /** Returns a function of tables, such as a script, as a method that needs only areas. */
  public static SmallAreaMethod of(String name, TableEstimator estimator) {
    return of(
        name,
        Set.of(Need.AREAS),
        (problem, context) ->
            estimator.estimate(
                Copies.of(problem.get(Need.AREAS)),
                () -> problem.find(Need.UNITS).map(Copies::of),
                context.random("script")));
  }

  /** Returns a function of a problem as a method with some needs. */
  public static SmallAreaMethod of(
      String name, Set<Need<?>> needs, BiFunction<Problem, FitContext, Estimates> function) {
    return new ScriptMethod(name, Set.copyOf(needs), function);
  }

  /**
   * Returns a method as files and studies call it: its variances are treated, and its answer is
   * checked, gets normal intervals if it has only an sd, and is on the original scale.
   */
  public static SmallAreaMethod ready(SmallAreaMethod method) {
    return OnTreatedVariances.around(new OnOriginalScale(new CheckedAnswer(method)));
  }

  /**
   * Returns a normal area-level method as one for proportions, which it fits on the arcsine scale.
   */
  public static SmallAreaMethod onArcsineScale(SmallAreaMethod method) {
    return method instanceof OnArcsineScale ? method : new OnArcsineScale(method, method.name());
  }

  /**
   * Returns a normal area-level method as one for proportions, which it fits on the logit scale.
   */
  public static SmallAreaMethod onLogitScale(SmallAreaMethod method) {
    return new OnLogitScale(method);
  }
}
