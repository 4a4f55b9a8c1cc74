package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.population.table.Periods;
import org.saelab.studies.internal.survey.DesignHeaders;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** What a user's file offers to a method. A method whose need it cannot meet is refused. */
final class FileProblem implements FileOffer {
  private final FitInput input;
  private final AreaTable table;
  private final Set<Need<?>> needs;
  private final Problem problem;
  private @Nullable GaussianRows gaussian;
  private @Nullable CountRows counts;
  private @Nullable MultivariateRows variables;
  private @Nullable MeanRows means;

  FileProblem(FitInput input, SmallAreaMethod method) {
    this.input = input;
    table = input.areas();
    needs = method.needs(input.settings());
    refuseUnusedOptions(method);
    warnOfIdleOptions(method);
    problem = offers().build();
    for (Need<?> need : Need.inOrder(needs)) {
      if (!problem.has(need)) {
        throw new InputException(
            "%s needs %s, which %s does not have: %s"
                .formatted(input.request().method, need, table.table().name(), remedy(need)));
      }
    }
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public FileLines lines() {
    if (needs.contains(Need.VARIABLES)) {
      return variables().lines();
    }
    if (needs.contains(Need.MEANS)) {
      return means().lines();
    }
    if (needs.contains(Need.COUNTS)) {
      return counts().lines();
    }
    return gaussian()
        .lines(
            needs.contains(Need.REGRESSION)
                ? table.keys("period", "domain")
                : table.keys("period", "level", "domain"));
  }

  private Problem.Builder offers() {
    FitRequest request = input.request();
    Problem.Builder offers =
        Problem.builder(table.rows(), table.texts("domain"))
            .source(table.table().name())
            .offer(Need.AREAS, () -> WholeTable.of(input, gaussian()))
            .offer(Need.REGRESSION, () -> new FileRegression(input, gaussian()))
            .offer(Need.COUNTS, this::counts)
            .offer(Need.MEANS, this::means);
    if (request.logTransform) {
      offers.logged();
    }
    if (table.has("period")) {
      offers.offer(Need.PERIODS, () -> Periods.read(table.table(), table.column("period")));
    }
    if (table.has("group")) {
      offers.offer(Need.GROUPS, () -> table.codes("group"));
    }
    if (table.has("raw")) {
      offers.offer(Need.RAW_SUMS, this::rawSums);
    }
    if (MultivariateRows.names(table).size() > 1) {
      offers.offer(Need.VARIABLES, this::variables);
    }
    Path pairs = request.covariance;
    if (pairs != null) {
      offers.offer(Need.COVARIANCES, () -> new CovarianceFile(pairs, input, gaussian()));
    }
    return offers;
  }

  private String remedy(Need<?> need) {
    if (need == Need.PERIODS) {
      return table.absence("period");
    }
    if (need == Need.GROUPS) {
      return table.absence("group");
    }
    if (need == Need.RAW_SUMS) {
      return table.absence("raw");
    }
    if (need == Need.VARIABLES) {
      return MultivariateRows.wrongCount(MultivariateRows.names(table).size());
    }
    return need == Need.COVARIANCES
        ? "it needs --covariance FILE, with the columns domain_a, domain_b and covariance."
        : "the file is read as a row for each domain.";
  }

  private void refuseUnusedOptions(SmallAreaMethod method) {
    FitRequest request = input.request();
    if (request.population != null
        || !request.indicators.isEmpty()
        || !request.design.equals(DesignHeaders.NONE)
        || request.probability != null) {
      throw unused(
          "--population, --indicators or a design: it models a row for each domain. 'saelab direct'"
              + " makes those from a sample");
    }
    if (request.transform.equals("box-cox")) {
      throw unused("--transform box-cox; ebp, census-ebp and ell do");
    }
    if (request.covariance != null && !needs.contains(Need.COVARIANCES)) {
      throw unused(
          needs.contains(Need.VARIABLES) || needs.contains(Need.MEANS)
              ? "--covariance; it reads columns named covariance_A_B"
              : "--covariance; fhcor and mfhcor do");
    }
    if (request.logTransform && needs.contains(Need.COUNTS)) {
      throw unused("--transform: it models the counts themselves");
    }
    if (request.saveDraws && !method.traits().contains(Trait.MAKES_DRAWS)) {
      throw unused("--save-draws, as it makes no draws");
    }
  }

  /** These options do no harm, so a script that gives them to every method keeps working. */
  private void warnOfIdleOptions(SmallAreaMethod method) {
    FitRequest request = input.request();
    boolean asksForChains =
        request.draws.isPresent()
            || request.chains != FitRequest.USUAL_CHAINS
            || !request.scaledPriors;
    if (asksForChains && !method.traits().contains(Trait.MAKES_DRAWS)) {
      input.warn(
          "--draws, --chains and --priors have no effect on "
              + request.method
              + ", which makes no draws.");
    }
    if (method.name().equals("direct") && !request.covariates.isEmpty()) {
      input.warn("--covariates has no effect on direct, which fits no model.");
    }
  }

  private InputException unused(String option) {
    return new InputException(input.request().method + " does not take " + option + ".");
  }

  private double[] rawSums() {
    double[] raw = table.numbers("raw");
    double[] direct = gaussian().direct();
    table.require("raw", row -> !(raw[row] > direct[row]), "is above the direct estimate");
    return input.request().logTransform ? Arrays.stream(raw).map(Math::log).toArray() : raw;
  }

  private GaussianRows gaussian() {
    if (gaussian == null) {
      gaussian = GaussianRows.read(input, "", input.request().logTransform);
    }
    return gaussian;
  }

  private CountRows counts() {
    if (counts == null) {
      counts = new CountRows(input);
    }
    return counts;
  }

  private MultivariateRows variables() {
    if (variables == null) {
      variables = new MultivariateRows(input);
    }
    return variables;
  }

  private MeanRows means() {
    if (means == null) {
      means = new MeanRows(input);
    }
    return means;
  }
}
