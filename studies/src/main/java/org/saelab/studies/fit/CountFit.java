package org.saelab.studies.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.screening.Screening;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.CountSettings;
import org.saelab.studies.settings.Setting;

/** Fits CS, CS-FV or MV to a file. All but MV fit each period apart. */
final class CountFit {
  /** Where a row of the file is: in which fit, and at which place. */
  private record Place(CountModel model, Posterior posterior, double[] means, int index) {}

  private CountFit() {}

  static List<Method> methods() {
    List<Setting<?>> settings =
        Stream.concat(CountSettings.all("keep").stream(), Stream.of(Findings.FDR)).toList();
    return List.of(
        new Method(
            "cs",
            "Counts and their variances modelled together, benchmarked",
            settings,
            input -> fit(input, CountModel.Kind.CS)),
        new Method(
            "cs-fv",
            "Counts with variances taken as known, benchmarked",
            settings,
            input -> fit(input, CountModel.Kind.CS_FV)),
        new Method(
            "mv",
            "cs over several periods, tied by random walks",
            settings,
            input -> fit(input, CountModel.Kind.MV)));
  }

  private static Findings fit(FitInput input, CountModel.Kind kind) {
    input.refuse(input.request().logTransform, "--transform: it models the counts themselves");
    input.refuse(input.request().covariance != null, "--covariance");
    AreaTable table = input.areas();
    if (kind == CountModel.Kind.MV) {
      table.column("period");
    }
    CountRows rows = new CountRows(input);
    List<CountRows.Entry> entries = rows.entries(kind != CountModel.Kind.CS_FV);
    int[] sources = entries.stream().mapToInt(CountRows.Entry::source).toArray();
    List<CountData.Area> areas = entries.stream().map(CountRows.Entry::area).toList();
    Function<CountData, CountModel> model =
        data -> CountSettings.model(input.settings(), kind, data, true);
    int[] used =
        Arrays.stream(
                model
                    .apply(new CountData(areas, DesignMatrix.of(0, false, Map.of())))
                    .usedDomains())
            .map(i -> sources[i])
            .toArray();
    CountData data = new CountData(areas, input.covariates(rows::isDomain, used).select(sources));
    List<int[]> parts =
        kind == CountModel.Kind.MV
            ? List.of(IntStream.range(0, sources.length).toArray())
            : data.periods();
    List<String> labels =
        data.periods().stream()
            .map(
                part ->
                    table.has("period")
                        ? table.code(
                            Arrays.stream(part)
                                .filter(i -> !entries.get(i).filled())
                                .map(i -> sources[i])
                                .min()
                                .orElseThrow(),
                            "period")
                        : "")
            .toList();
    List<CountModel> models = parts.stream().map(part -> model.apply(data.select(part))).toList();
    for (int p = 0; p < parts.size() && parts.size() > 1; p++) {
      CountModel one = models.get(p);
      input.inFile(
          ", period " + labels.get(p),
          () -> one.data().covariates().requireEstimable(one.usedDomains()));
    }
    Place[] places = new Place[table.rows()];
    List<Posterior> posteriors = new ArrayList<>();
    for (int p = 0; p < parts.size(); p++) {
      Posterior posterior =
          Posterior.sample(models.get(p), input.plan(), input.random("chains " + p));
      posteriors.add(posterior);
      double[] means = posterior.means(0, models.get(p).means());
      for (int i = 0; i < parts.get(p).length; i++) {
        if (!entries.get(parts.get(p)[i]).filled()) {
          places[sources[parts.get(p)[i]]] = new Place(models.get(p), posterior, means, i);
        }
      }
    }
    Findings findings = findings(input, places);
    for (int p = 0; p < parts.size(); p++) {
      findings.absorb(posteriors.get(p), parts.size() > 1 ? labels.get(p) + ":" : "");
    }
    return findings;
  }

  private static Findings findings(FitInput input, Place[] places) {
    Sheet keys = new Sheet(places.length);
    Stream.of("period", "level", "domain")
        .filter(input.areas()::has)
        .forEach(key -> keys.text(key, input.areas().texts(key)));
    IntFunction<CountData.Area> area =
        row -> places[row].model().data().areas().get(places[row].index());
    IntFunction<CountModel.Use> use = row -> places[row].model().use(places[row].index());
    IntPredicate sampled = row -> use.apply(row) != CountModel.Use.NONE;
    Findings findings =
        new Findings(
                keys,
                Arrays.stream(places)
                    .map(place -> place.posterior().targets().get(place.index()))
                    .toList(),
                sampled)
            .withDraws(row -> places[row].posterior().draws(places[row].index()))
            .withDirect(row -> area.apply(row).estimate(), row -> area.apply(row).variance());
    boolean known = places[0].model().kind() == CountModel.Kind.CS_FV;
    if (!known) {
      keys.number(
          CountModel.SMOOTHED_VARIANCE, row -> Math.exp(places[row].means()[places[row].index()]));
    }
    findings.screen(
        Screening.pValues(
            Arrays.stream(places)
                .mapToDouble(place -> place.means()[place.model().targets() + place.index()])
                .toArray(),
            sampled),
        input.settings());
    IntPredicate noVariance =
        row -> Math.rint(area.apply(row).estimate()) > 0 && use.apply(row) != CountModel.Use.FULL;
    findings.count("used", sampled);
    findings.count("unsampled", row -> Double.isNaN(area.apply(row).estimate()));
    findings.count("zero_counts", row -> Math.rint(area.apply(row).estimate()) == 0);
    findings.count("zero_variances", noVariance);
    input.warnOfRows(
        IntStream.range(0, places.length).filter(noVariance).toArray(),
        "the variance is zero or missing, so "
            + (known ? "the row is treated as unsampled" : "the count is used without it"));
    return findings;
  }
}
