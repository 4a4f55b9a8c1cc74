package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.fayherriot.grouped.DomainGroup;
import org.saelab.estimators.fayherriot.grouped.GroupedModel;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.population.InputException;
import org.saelab.results.table.Numbers;
import org.saelab.studies.settings.GaussianSettings;
import org.saelab.studies.settings.Setting;

/** Fits one of the four grouped models to a file. */
final class GroupedFit {
  private static final Setting<String> RESTRICT =
      Setting.choice(
          "restrict", "restrict the posterior to lie above the column raw", "none", "raw");
  private static final List<String> DESCRIPTIONS =
      List.of(
          "A Fay-Herriot model of its own in each group",
          "fh-by-group with correlated sampling errors",
          "fh-by-group with the coefficients pooled across groups",
          "mfh with correlated sampling errors");

  private GroupedFit() {}

  static List<Method> methods() {
    List<Setting<?>> settings =
        Stream.concat(GaussianSettings.GROUPED.stream(), Stream.of(RESTRICT, Findings.FDR))
            .toList();
    List<String> names = GaussianSettings.GROUPED_NAMES;
    return names.stream()
        .map(
            name ->
                new Method(
                    name,
                    DESCRIPTIONS.get(names.indexOf(name)),
                    settings,
                    input -> fit(input, name)))
        .toList();
  }

  private static Findings fit(FitInput input, String name) {
    Path pairs = input.request().covariance;
    input.refuse(pairs != null && !name.endsWith("cor"), "--covariance; fhcor and mfhcor do");
    if (pairs == null && name.endsWith("cor")) {
      throw new InputException(
          name + " needs --covariance FILE, with the columns domain_a, domain_b and covariance.");
    }
    AreaTable table = input.areas();
    table.requireUnique(row -> "", row -> true);
    GaussianRows rows = GaussianRows.read(input, "");
    AreaData bare =
        AreaData.of(rows.estimates(), rows.variances(), DesignMatrix.of(0, false, Map.of()))
            .withKnownVariances();
    IntPredicate sampled = row -> !Double.isNaN(bare.estimates()[row]);
    input.warnOfRows(
        Arrays.stream(rows.withoutVariance()).filter(sampled).toArray(),
        "the variance is zero or vanishing, so the estimate is taken as exact, as for a domain"
            + " covered by certainties");
    input.warnOfRows(
        Arrays.stream(rows.withoutVariance()).filter(sampled.negate()).toArray(),
        "the variance is missing, so the row is treated as unsampled");
    AreaData data =
        AreaData.of(
            bare.estimates(), bare.variances(), input.covariates(row -> true, bare.sampled()));
    GroupedModel.Options options =
        GaussianSettings.grouped(
            input.settings(), name, input.request().scaledPriors, input.request().logTransform);
    List<DomainGroup> groups = groups(input, rows, data, options);
    GroupedModel model =
        new GroupedModel(
            data,
            groups,
            options,
            input.settings().get(RESTRICT).equals("raw") ? floors(input, rows) : null,
            List.of(row -> true));
    Posterior posterior = Posterior.sample(model, input.plan(), input.random("chains"));
    Findings findings = rows.findings(input, posterior, data.estimates());
    findings.screen(model.pValues(posterior), input.settings());
    findings.notes.add(
        "The posterior predictive p-value of χ² is "
            + Numbers.fixed(model.checks(posterior)[0], 2)
            + ".");
    return findings;
  }

  private static double[] floors(FitInput input, GaussianRows rows) {
    double[] raw = input.areas().numbers("raw");
    input
        .areas()
        .require("raw", row -> !(raw[row] > rows.direct()[row]), "is above the direct estimate");
    return Arrays.stream(raw)
        .map(value -> input.request().logTransform ? Math.log(value) : value)
        .toArray();
  }

  private static List<DomainGroup> groups(
      FitInput input, GaussianRows rows, AreaData data, GroupedModel.Options options) {
    Path pairs = input.request().covariance;
    AreaTable table = input.areas();
    IntPredicate sampled = row -> !Double.isNaN(data.estimates()[row]);
    CovarianceFile covariances = pairs == null ? null : new CovarianceFile(pairs, input, rows);
    int column = table.column("group");
    List<DomainGroup> groups = new ArrayList<>();
    IntStream.range(0, table.rows())
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> table.table().code(row, column), TreeMap::new, Collectors.toList()))
        .forEach(
            (group, members) -> {
              int[] own = members.stream().mapToInt(row -> row).filter(sampled).toArray();
              if (!options.multilevel()) {
                input.inFile(
                    ", group '" + group + "' (mfh would pool it with the others)",
                    () -> data.covariates().requireEstimable(own));
              } else if (own.length <= data.covariates().width()) {
                input
                    .reader()
                    .warn(
                        "group '"
                            + group
                            + "' has "
                            + own.length
                            + " sampled domains. Its coefficients are pooled with the others', but"
                            + " its σ rests on the prior; see sigma_max.");
              }
              groups.add(
                  new DomainGroup(
                      group,
                      own,
                      members.stream().mapToInt(row -> row).filter(sampled.negate()).toArray(),
                      covariances == null ? null : covariances.spectrum(group, own)));
            });
    return groups;
  }
}
