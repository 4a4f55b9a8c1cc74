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
import org.saelab.analysis.design.DesignDoubts;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.estimators.survey.Stages;
import org.saelab.estimators.survey.SuppliedReplicates;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.estimators.survey.Units;
import org.saelab.methods.settings.Textbook;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableStream;

/**
 * A survey file as a source of units. A row that --where does not want, or that lacks a value,
 * leaves its domain and stays in the design. The first pass learns the domains and the design, and
 * gives the warnings.
 */
final class SurveyFile implements Units.Source {
  /**
   * Units are kept for later passes while they take at most this share of the heap; else the file
   * is read again.
   */
  private static final double KEPT_SHARE = 0.125;

  private static final double[] NO_REPLICATES = new double[0];

  private final TableStream stream;
  private final Consumer<String> warnings;
  private final int threads;
  private final boolean dropsMissing;
  private final VarianceChoice choice;
  private final boolean hasFpc;
  private final WeightColumn weights;
  private final @Nullable DesignColumns design;
  private final @Nullable ReplicateColumns replicates;
  private final DesignDoubts doubts;
  private final DomainColumns domains;
  private final int[] variables;
  private final int denominator;
  private final List<Categories> categories = new ArrayList<>();
  private final RowCounts counts = new RowCounts();

  private @Nullable CalibrationColumns margins;
  private @Nullable List<Units> kept;
  private long keptBytes;
  private boolean isFirstPass = true;
  private int builtReplicates;

  SurveyFile(DirectRequest request, DirectOptions options, TableReader reader) {
    DirectRequest.Target target = request.target();
    choice = VarianceChoice.of(request.design(), request.replication(), options);
    List<String> expected = new ArrayList<>(target.variables());
    expected.add(
        request.design().weight().isEmpty()
            ? Objects.requireNonNullElse(options.probabilityColumn(), "")
            : request.design().weight());
    stream = reader.streamMain(request.file(), expected);
    Table shape = stream.shape();
    warnings = reader::warn;
    threads = options.threadCount();
    dropsMissing = reader.steps().dropsMissing();
    hasFpc = request.design().fpc() != null;
    boolean ranksUnits = target.statistic().ranksUnits();
    weights =
        new WeightColumn(
            shape, request.design().weight(), options.probabilityColumn(), !ranksUnits);
    variables = CodeBook.columns(shape, target.variables());
    denominator = target.denominator() == null ? -1 : shape.column(target.denominator());
    if (target.statistic() == DirectRequest.Statistic.PROPORTION) {
      Arrays.stream(variables).mapToObj(Categories::new).forEach(categories::add);
    }
    String pattern = choice.pattern();
    DesignOptions headers =
        new DesignOptions(
            request.design().strata(),
            request.design().psu(),
            request.design().fpc(),
            null,
            request.design().lonePsu());
    doubts = new DesignDoubts(shape, headers, warnings);

    design =
        pattern == null
            ? new DesignColumns(
                shape, headers, weights.probabilityColumn(), options.isTextbook(), warnings)
            : null;
    replicates =
        pattern == null
            ? null
            : new ReplicateColumns(
                shape,
                new ReplicateHeaders(shape, pattern, weights.column(), warnings),
                choice,
                warnings,
                Textbook.refusals(options.isTextbook(), warnings));
    domains = new DomainColumns(shape, request.domain(), request.smoothBy());
    boolean isOnePass =
        choice.kind() != DirectRequest.Variance.LINEARISATION
            && !ranksUnits
            && categories.isEmpty()
            && request.smoothBy().isEmpty();
    kept = isOnePass ? null : new ArrayList<>();
  }

  /** Has the first pass read the variables of a calibration too. */
  void alsoRead(CalibrationColumns columns) {
    margins = columns;
  }

  /** Returns the design, or null if the file has replicate weights. */
  @Nullable Stages stages() {
    return design == null ? null : design.stages();
  }

  SurveyEstimates.Method variances() {
    return design != null
        ? choice.method(design, count -> builtReplicates = count)
        : new SuppliedReplicates(Objects.requireNonNull(replicates)::scales);
  }

  /** Names the way to the variances, once they are estimated. */
  String varianceDescription() {
    String name = VarianceChoice.describe(choice.kind(), choice.fay());
    return choice.kind() == DirectRequest.Variance.LINEARISATION
        ? name
        : name + ", " + replicateCount() + " replicates";
  }

  int replicateCount() {
    return replicates == null ? builtReplicates : replicates.count();
  }

  /**
   * Returns the sentences on the scale and on the rows outside every domain, where there is
   * something to say.
   */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>(counts.remarks());
    if (replicates != null) {
      remarks.add(replicates.scaleSentence());
    }
    return remarks;
  }

  int weightColumn() {
    return weights.column();
  }

  Table shape() {
    return stream.shape();
  }

  DomainColumns domains() {
    return domains;
  }

  List<Categories> categories() {
    return categories;
  }

  long rows() {
    return counts.rows();
  }

  boolean hasRelativeWeights() {
    return weights.areRelative() && !hasFpc;
  }

  boolean hasManyWeightsBelowOne() {
    return weights.areOftenBelowOne();
  }

  @Override
  public void forEach(Consumer<Units> action) {
    if (kept != null && !isFirstPass) {
      kept.forEach(action);
      return;
    }
    stream.read(
        columns(),
        threads,
        Rows::new,
        rows -> {
          Units units = rows.number();
          keep(units);
          action.accept(units);
        });
    if (isFirstPass) {
      isFirstPass = false;
      check();
    }
  }

  private IntStream columns() {
    IntStream own =
        IntStream.of(weights.column(), weights.probabilityColumn(), denominator)
            .filter(column -> column >= 0);
    return Stream.of(
            own,
            margins == null ? IntStream.empty() : margins.columns(),
            Arrays.stream(variables),
            domains.columns(),
            design != null
                ? design.columns()
                : Arrays.stream(Objects.requireNonNull(replicates).columns()))
        .flatMapToInt(columns -> columns);
  }

  private void keep(Units units) {
    if (kept != null) {
      kept.add(units);
      keptBytes += units.bytes();
      kept = keptBytes > KEPT_SHARE * Runtime.getRuntime().maxMemory() ? null : kept;
    }
  }

  private void check() {
    counts.check(shape(), warnings);
    if (design != null) {
      design.complete();
      doubts.ofUnusedColumns();
      doubts.ofUnusedReplicates();
    }
    if (replicates != null) {
      replicates.check();
    }
    weights.check(design == null || hasFpc, warnings);
    domains.check(warnings);
  }

  /**
   * A batch, whose cells are parsed on any thread. Its codes get their numbers later, in the file's
   * order.
   */
  private final class Rows {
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
      Stages stages = stages();
      if (stages != null) {
        incomplete.stream()
            .filter(row -> nodes[row] != Units.NONE)
            .forEach(row -> stages.markPartial(stages.stratum(nodes[row])));
      }
    }

    Units number() {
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
          weights.watch(w[row], batch, row);
          if (margins != null) {
            margins.add(batch, row, w[row]);
          }
          if (key != null && replicates != null) {
            replicates.watch(replicateWeights[row], w[row]);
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
