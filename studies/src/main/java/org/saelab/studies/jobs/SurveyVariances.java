package org.saelab.studies.jobs;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.direct.DomainEstimator;
import org.saelab.population.Indices;
import org.saelab.population.InputException;
import org.saelab.population.table.Table;
import org.saelab.results.table.Numbers;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.sampling.replicate.ReplicateWeights;

/** Reads a survey file's design or replicate weights, and gives the way to its variances. */
final class SurveyVariances {
  private final Table table;
  private final DirectRequest.SurveyDesign design;
  private final DirectRequest.Replication replication;
  private final Function<DomainEstimator, DomainEstimates> estimator;
  private String description = "linearisation";

  SurveyVariances(Table table, DirectRequest request, double[] weights) {
    this.table = table;
    design = request.design();
    replication = request.replication();
    double fay = replication.fay() == null ? 0 : replication.fay();
    if (!(fay >= 0 && fay < 1)) {
      throw new InputException("--fay must be at least 0 and below 1, not " + fay + ".");
    }
    DirectRequest.Variance kind =
        Objects.requireNonNullElse(
            replication.variance(),
            replication.pattern() != null || replication.fay() != null
                ? DirectRequest.Variance.BRR
                : DirectRequest.Variance.LINEARISATION);
    refuse(
        replication.fay() != null && kind != DirectRequest.Variance.BRR, "--fay is for BRR only.");
    refuse(
        replication.pattern() == null && !replication.scales().isEmpty(),
        "--replicate-scale needs --replicate-weights.");
    if (kind == DirectRequest.Variance.LINEARISATION) {
      refuse(replication.pattern() != null, "linearisation does not use --replicate-weights.");
      Clusters clusters = clusters();
      estimator = one -> one.linearised(clusters, design.lonePsu());
      return;
    }
    ReplicateWeights replicates =
        replication.pattern() != null
            ? read(replication.pattern(), kind, fay)
            : build(kind, weights, fay);
    description =
        (kind == DirectRequest.Variance.BRR
                ? "BRR with Fay factor " + Numbers.full(fay)
                : "the jackknife")
            + ", "
            + replicates.count()
            + " replicates";
    estimator = one -> one.replicated(replicates);
  }

  DomainEstimates estimate(DomainEstimator one) {
    return estimator.apply(one);
  }

  String description() {
    return description;
  }

  private ReplicateWeights build(DirectRequest.Variance kind, double[] weights, double fay) {
    refuse(
        design.lonePsu().ordinal() > DomainEstimator.LonePsu.CERTAIN.ordinal(),
        "replicates that are built from the design take only --lone-psu fail or certain.");
    return kind == DirectRequest.Variance.BRR
        ? ReplicateWeights.balanced(clusters(), weights, fay, ReplicateWeights.MOST)
        : ReplicateWeights.jackknife(clusters(), weights);
  }

  private ReplicateWeights read(String pattern, DirectRequest.Variance kind, double fay) {
    refuse(
        design.strata() != null || design.psu() != null || design.fpc() != null,
        "replicate weights already hold the design; leave out --strata, --psu and --fpc.");
    refuse(
        pattern.chars().filter(c -> c == '*').count() > 3,
        "--replicate-weights takes at most three *.");
    Pattern matcher =
        Pattern.compile(
            Arrays.stream(pattern.split("\\*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*")),
            Pattern.CASE_INSENSITIVE);
    int own = table.column(design.weight());
    List<double[]> columns =
        IntStream.range(0, table.headers().size())
            .filter(
                column -> column != own && matcher.matcher(table.headers().get(column)).matches())
            .mapToObj(table::amounts)
            .toList();
    int count = columns.size();
    refuse(
        count < 2,
        table.name()
            + ": the pattern '"
            + pattern
            + "' matches "
            + (count == 0 ? "no" : "only one")
            + " replicate column.");
    List<Double> scales = replication.scales();
    refuse(
        (scales.size() > 1 && scales.size() != count)
            || !scales.stream().allMatch(scale -> scale >= 0 && Double.isFinite(scale)),
        "--replicate-scale takes one factor, or " + count + " of them, none negative.");
    double usual =
        kind == DirectRequest.Variance.BRR
            ? ReplicateWeights.fayScale(count, fay)
            : (count - 1.0) / count;
    return new ReplicateWeights(
        count, columns::get, r -> scales.isEmpty() ? usual : scales.get(r % scales.size()));
  }

  /** PSUs are nested in strata, so that their codes may repeat. */
  private Clusters clusters() {
    int stratumColumn = design.strata() == null ? -1 : table.column(design.strata());
    int psuColumn = design.psu() == null ? -1 : table.column(design.psu());
    IntFunction<String> name = row -> stratumColumn < 0 ? "all" : table.code(row, stratumColumn);
    Indices.Coding strata = Indices.code(table.rowCount(), name);
    int[] psus =
        Indices.code(
                table.rowCount(),
                row ->
                    psuColumn < 0 ? row : List.of(strata.codes()[row], table.code(row, psuColumn)))
            .codes();
    Clusters clusters =
        new Clusters(
            psus,
            strata.codes(),
            design.fpc() == null ? (h, n) -> 0 : fractions(table.column(design.fpc()), strata));
    for (int h = 0; h < clusters.strata(); h++) {
      refuse(
          clusters.isLone(h) && design.lonePsu() == DomainEstimator.LonePsu.FAIL,
          "%s: stratum '%s' has only one PSU. Choose --lone-psu certain, average or adjust."
              .formatted(table.name(), name.apply(strata.firsts()[h])));
    }
    return clusters;
  }

  /**
   * As in R's survey package, a column with nothing above 1 and something below holds sampling
   * fractions.
   */
  private java.util.function.ToDoubleBiFunction<Integer, Integer> fractions(
      int column, Indices.Coding strata) {
    double[] values = table.amounts(column);
    boolean shares =
        Arrays.stream(values).allMatch(value -> value <= 1)
            && Arrays.stream(values).anyMatch(value -> value < 1);
    for (int row = 0; row < values.length; row++) {
      if (values[row] != values[strata.firsts()[strata.codes()[row]]]) {
        throw table.error(
            row, column, "the population size differs from that in earlier rows of the stratum");
      }
    }
    return (h, n) -> {
      double value = values[strata.firsts()[h]];
      if (!shares && value < n) {
        throw table.error(
            strata.firsts()[h],
            column,
            "a population of "
                + Numbers.full(value)
                + " is smaller than the stratum's "
                + n
                + " sampled PSUs");
      }
      return shares ? value : n / value;
    };
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new InputException(message);
    }
  }
}
