package org.saelab.analysis.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.design.CodeBook;
import org.saelab.analysis.design.DesignColumns;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.analysis.design.UnusedDesignColumns;
import org.saelab.estimators.survey.Stages;
import org.saelab.estimators.survey.Units;
import org.saelab.methods.settings.Textbook;
import org.saelab.sampling.DesignKind;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/**
 * The columns of a survey file that a request names, which turn its rows into units. A row that
 * --where does not want, or that lacks a value, leaves its domain and stays in the design. The
 * first pass learns the domains and the design, and gives the warnings.
 */
final class SurveyColumns {
  private static final double[] NO_REPLICATES = new double[0];

  final Table shape;
  final WeightColumn weights;
  final DomainColumns domains;
  final List<Categories> categories = new ArrayList<>();
  final RowCounts counts = new RowCounts();

  // A file has either a design or replicate weights.
  final @Nullable DesignColumns design;
  final @Nullable ReplicateColumns replicates;

  private final DesignOptions designOptions;
  private final Consumer<String> warnings;
  private final boolean dropsMissing;
  private final int[] variables;
  private final int denominator;
  private final @Nullable BalanceColumns balance;
  private @Nullable CalibrationColumns margins;
  private boolean isFirstPass = true;

  SurveyColumns(DirectRequest request, VarianceChoice choice, Table shape, TableReader reader) {
    this.shape = shape;
    designOptions = request.design();
    warnings = reader::warn;
    dropsMissing = reader.steps().dropsMissing();
    boolean allowsNegative = !request.statistic().ranksUnits();
    weights =
        new WeightColumn(shape, request.weight(), designOptions.probability(), allowsNegative);
    variables = CodeBook.columns(shape, request.y());
    denominator = request.denominator() == null ? -1 : shape.column(request.denominator());
    if (request.statistic() == DirectRequest.Statistic.PROPORTION) {
      Arrays.stream(variables).mapToObj(Categories::new).forEach(categories::add);
    }
    boolean isTextbook = request.isTextbook();
    String pattern = request.replicateWeights();
    if (pattern == null) {
      design =
          new DesignColumns(
              shape, designOptions, weights.probabilityColumn(), isTextbook, warnings);
      replicates = null;
    } else {
      design = null;
      ReplicateHeaders headers = new ReplicateHeaders(shape, pattern, weights.column(), warnings);
      replicates =
          new ReplicateColumns(
              shape, headers, choice, warnings, Textbook.refusals(isTextbook, warnings));
    }
    DesignKind kind = choice.kind().design();
    balance =
        kind == null ? null : new BalanceColumns(shape, kind, request, weights.probabilityColumn());
    domains = new DomainColumns(shape, request.domain(), request.smoothBy());
  }

  /** Has the first pass read the variables of a calibration too. */
  void alsoRead(CalibrationColumns columns) {
    margins = columns;
  }

  /** Returns all the columns that are read. */
  IntStream all() {
    IntStream own =
        IntStream.of(weights.column(), weights.probabilityColumn(), denominator)
            .filter(column -> column >= 0);
    return Stream.of(
            own,
            margins == null ? IntStream.empty() : margins.columns(),
            balance == null ? IntStream.empty() : balance.columns(),
            Arrays.stream(variables),
            domains.columns(),
            design != null
                ? design.columns()
                : Arrays.stream(Objects.requireNonNull(replicates).columns()))
        .flatMapToInt(columns -> columns);
  }

  boolean isFirstPass() {
    return isFirstPass;
  }

  /** Completes the design, and checks what the first pass has shown. */
  void endFirstPass() {
    isFirstPass = false;
    counts.check(shape, warnings);
    if (design != null) {
      design.complete();
      if (balance != null) {
        balance.complete(design.stages());
      }
      UnusedDesignColumns unused = new UnusedDesignColumns(shape, designOptions, warnings);
      unused.warnOfStrataAndPsus();
      unused.warnOfReplicates();
    }
    if (replicates != null) {
      replicates.check();
    }
    weights.check(design == null || designOptions.fpc() != null, warnings);
    domains.check(warnings);
  }

  /** Returns any sentences on the rows outside every domain, and on the replicates' scale. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>(counts.remarks());
    if (replicates != null) {
      remarks.add(replicates.scaleSentence());
    }
    return remarks;
  }

  /**
   * A batch, whose cells are parsed on any thread. Its codes get their numbers later, in the file's
   * order.
   */
  final class Rows {
    private final Batch batch;
    private final RowCounts batchCounts = new RowCounts();
    private final double[] w;
    private final double[][] y;
    private final double @Nullable [] x;
    private final double[][] replicateWeights;
    private final DesignColumns.@Nullable Place[] places;

    /** Null for a row outside every domain. */
    private final @Nullable String[] domainKeys;

    /** The rows that are dropped, as they lack a value. */
    private final BitSet incomplete = new BitSet();

    Rows(Batch batch) {
      this.batch = batch;
      int count = batch.rowCount();
      w = new double[count];
      y = new double[variables.length][count];
      x = denominator < 0 ? null : new double[count];
      places = new DesignColumns.Place[count];
      domainKeys = new String[count];
      replicateWeights = new double[replicates == null ? 0 : count][];
      Arrays.fill(replicateWeights, NO_REPLICATES);
      IntFunction<double[]> cells =
          batch.numbers(replicates == null ? new int[0] : replicates.columns());
      for (int row = 0; row < count; row++) {
        read(row, cells);
        if (margins != null && replicates != null && domainKeys[row] == null && w[row] != 0) {
          readReplicatesOutsideDomains(replicates, row, cells);
        }
      }
    }

    private void read(int row, IntFunction<double[]> replicateCells) {
      double weight = weights.read(batch, row);
      w[row] = Double.isNaN(weight) ? 0 : weight;
      places[row] = design == null ? null : design.read(batch, row, w[row] != 0);
      boolean isWeightless = weight == 0 || (design != null && places[row] == null && dropsMissing);
      if (!batch.isSelected(row)) {
        batchCounts.addUnselected(weight != 0 && batch.isUndecided(row));
        return;
      }
      int missing = Double.isNaN(weight) ? weights.column() : readValues(row, replicateCells);
      String key = domains.key(batch, row);
      missing = missing < 0 && key == null ? domains.blankColumn(batch, row) : missing;
      if (missing < 0 && (design == null || places[row] != null)) {
        domainKeys[row] = key;
        batchCounts.addUsed();
      } else if (isWeightless) {
        batchCounts.addWeightless();
      } else {
        batch.requireDroppable(row, missing, "the value is missing");
        batchCounts.addIncomplete(missing);
        incomplete.set(row);
      }
    }

    /** Each replicate is calibrated on the whole sample. */
    private void readReplicatesOutsideDomains(
        ReplicateColumns columns, int row, IntFunction<double[]> cells) {
      replicateWeights[row] = cells.apply(row);
      int missing = columns.complete(replicateWeights[row], w[row]);
      if (missing >= 0) {
        throw batch.error(
            row, missing, "the replicate weight is missing, and calibration needs it");
      }
    }

    /** Returns the first column that is missing, or −1. */
    private int readValues(int row, IntFunction<double[]> replicateCells) {
      for (int a = 0; a < variables.length; a++) {
        double value =
            categories.isEmpty()
                ? batch.number(row, variables[a])
                : batch.isMissing(row, variables[a]) ? Double.NaN : 0;
        if (Double.isNaN(value)) {
          return variables[a];
        }
        y[a][row] = value;
      }
      if (x != null) {
        x[row] = batch.number(row, denominator);
        if (Double.isNaN(x[row])) {
          return denominator;
        }
      }
      if (replicates == null) {
        return -1;
      }
      replicateWeights[row] = replicateCells.apply(row);
      return replicates.complete(replicateWeights[row], w[row]);
    }

    private void markIncompleteStrata(int[] nodes) {
      if (design != null) {
        Stages stages = design.stages();
        incomplete.stream()
            .filter(row -> nodes[row] != Units.NONE)
            .forEach(row -> stages.markPartial(stages.stratum(nodes[row])));
      }
    }

    Units units() {
      int[] domainNumbers = new int[w.length];
      int[] nodes = new int[w.length];
      for (int row = 0; row < w.length; row++) {
        DesignColumns.Place place = places[row];
        nodes[row] =
            design == null || place == null ? Units.NONE : design.locate(place, batch, row, w[row]);
        String key = domainKeys[row];
        domainNumbers[row] = key == null ? Units.NONE : domains.number(key, batch, row);
        for (int a = 0; key != null && a < categories.size(); a++) {
          y[a][row] = categories.get(a).level(batch, row);
        }
        if (isFirstPass) {
          weights.tally(w[row], batch, row);
          if (margins != null) {
            margins.add(batch, row, w[row]);
          }
          if (balance != null) {
            balance.add(batch, row, nodes[row], w[row]);
          }
          if (key != null && replicates != null) {
            replicates.tally(replicateWeights[row], w[row]);
          }
        }
      }
      if (isFirstPass) {
        counts.add(batchCounts);
        markIncompleteStrata(nodes);
      }
      return new Units(domainNumbers, nodes, w, y, x, replicateWeights);
    }
  }
}
