package org.saelab.analysis.design;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.survey.LonePsu;
import org.saelab.estimators.survey.Stages;
import org.saelab.estimators.survey.Units;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;
import org.saelab.tables.cells.Codes;

/**
 * Reads a survey file's strata, clusters and population sizes into {@link Stages}. Clusters are
 * nested in what holds them, so that their codes may repeat. Certainties form a stratum that is
 * taken whole, beside their own.
 */
public final class DesignColumns {
  /** A probability this near to 1 is a certainty that was rounded. */
  private static final double CERTAIN = 1e-9;

  /** Weights this far above the first stage's suggest a second. */
  private static final double SUBSAMPLED = 1.05;

  /** One row's codes, from the stratum down, and its population sizes. */
  public record Place(String[] codes, double[] sizes, boolean isCertain) {}

  private final Table shape;
  private final LonePsu policy;
  private final Consumer<String> warnings;
  private final boolean isTextbook;
  private final int[] sizeColumns;
  private final int probabilityColumn;
  private final Stages stages;

  /** The codes at each depth. */
  private final List<CodeBook> books = new ArrayList<>();

  /** Finds a node by its parent and code. A stratum's certainties have the parent −2. */
  private final Long2IntOpenHashMap nodes = new Long2IntOpenHashMap();

  // For each node: its code, its population's size, and the line that gave that.
  private final IntArrayList codes = new IntArrayList();
  private final DoubleArrayList sizes = new DoubleArrayList();
  private final IntArrayList lines = new IntArrayList();

  private final Set<Integer> columnsWithMissingCodes = new HashSet<>();
  private final Int2IntOpenHashMap rowsOfStrata = new Int2IntOpenHashMap();
  private final Int2DoubleOpenHashMap weightsOfStrata = new Int2DoubleOpenHashMap();
  private boolean isComplete;

  public DesignColumns(
      Table shape,
      DesignOptions design,
      int probabilityColumn,
      boolean isTextbook,
      Consumer<String> warnings) {
    this.isTextbook = isTextbook;
    this.shape = shape;
    this.probabilityColumn = probabilityColumn;
    this.warnings = warnings;
    policy = design.lonePsu();
    sizeColumns = CodeBook.columns(shape, design.fpc());
    int[] clusters = CodeBook.columns(shape, design.psu());
    if (sizeColumns.length > clusters.length + 1) {
      throw new InputException(
          "--fpc names %s stages, but --psu only %s. Name the clusters of every stage but the last."
              .formatted(sizeColumns.length, clusters.length));
    }
    // A stage counts only if the one above it was sampled without replacement, or with certainty.
    int deepest =
        Math.min(clusters.length, Math.max(probabilityColumn >= 0 ? 2 : 1, sizeColumns.length + 1));
    stages = new Stages(deepest, deepest == 0 || sizeColumns.length > deepest);
    books.add(new CodeBook(CodeBook.columns(shape, design.strata())));
    for (int depth = 0; depth < deepest; depth++) {
      books.add(new CodeBook(new int[] {clusters[depth]}));
    }
    nodes.defaultReturnValue(Units.NONE);
  }

  public Stages stages() {
    return stages;
  }

  public boolean hasSeveralStages() {
    return stages.deepest() + (stages.endsInRows() ? 1 : 0) > 1;
  }

  public IntStream columns() {
    return IntStream.concat(
        Arrays.stream(sizeColumns),
        books.stream().flatMapToInt(book -> Arrays.stream(book.columns())));
  }

  /** Reads a row, on any thread. One without weight may lack its codes, and then has no place. */
  public @Nullable Place read(Batch batch, int row, boolean hasWeight) {
    String[] keys = new String[books.size()];
    for (int depth = 0; depth < keys.length; depth++) {
      CodeBook book = books.get(depth);
      String key = book.key(batch, row);
      if (key == null) {
        if (hasWeight) {
          throw batch.error(
              row,
              book.blankColumn(batch, row),
              "the cell is blank, so the row has no place in the design");
        }
        return null;
      }
      if (!hasWeight
          && !isTextbook
          && Arrays.stream(book.columns())
              .anyMatch(column -> Codes.looksMissing(batch.text(row, column)))) {
        return null;
      }
      keys[depth] = key;
    }
    double[] populations = new double[sizeColumns.length];
    for (int depth = 0; depth < populations.length; depth++) {
      populations[depth] = batch.number(row, sizeColumns[depth]);
      if (!(populations[depth] >= 0)) {
        throw batch.error(
            row,
            sizeColumns[depth],
            "the population size is " + (populations[depth] < 0 ? "negative" : "missing"));
      }
    }
    return new Place(
        keys,
        populations,
        probabilityColumn >= 0 && Math.abs(batch.number(row, probabilityColumn) - 1) < CERTAIN);
  }

  /**
   * Returns a row's deepest node. Rows come in the file's order, and the first pass builds the
   * tree.
   */
  public int locate(Place place, Batch batch, int row, double weight) {
    int node = Units.NONE;
    for (int depth = 0; depth < books.size(); depth++) {
      int code = books.get(depth).number(place.codes()[depth], batch, row);
      long key = key(depth == 0 && place.isCertain() ? -2 : node, code);
      int child = nodes.get(key);
      if (child == Units.NONE) {
        child = stages.add(node);
        nodes.put(key, child);
        codes.add(code);
        sizes.add(depth < sizeColumns.length ? place.sizes()[depth] : Double.NaN);
        lines.add(batch.line(row));
        checkMissingCodes(books.get(depth), batch, row);
      }
      node = child;
      if (depth < sizeColumns.length && sizes.getDouble(node) != place.sizes()[depth]) {
        throw batch.error(
            row,
            sizeColumns[depth],
            "the population size differs from that in earlier rows of the "
                + (depth > 0
                    ? "cluster"
                    : books.get(0).columns().length > 0
                        ? "stratum"
                        : "stratum, and without --strata the whole file is one"));
      }
      if (depth == 0 && !isComplete && sizeColumns.length == 1) {
        rowsOfStrata.addTo(node, 1);
        weightsOfStrata.addTo(node, weight);
      }
    }
    if (!isComplete && stages.endsInRows()) {
      stages.countChild(node);
    }
    return node;
  }

  private static long key(int parent, int code) {
    return (long) parent << Integer.SIZE | code;
  }

  /** Refuses a code such as NA, once for each column. */
  private void checkMissingCodes(CodeBook book, Batch batch, int row) {
    for (int column : book.columns()) {
      String code = batch.text(row, column);
      if (Codes.looksMissing(code) && columnsWithMissingCodes.add(column)) {
        String header = Codes.inExpression(shape.headers().get(column));
        Textbook.refusals(isTextbook, warnings)
            .accept(
                batch
                    .error(
                        row,
                        column,
                        "'%s' stands for a missing value, which is no code of a design. If it is a real code, rename it with --derive \"%s=if(missing(%s),'NAME',%s)\""
                            .formatted(code, header, header, header))
                    .getMessage());
      }
    }
  }

  /** Sets the sampling fractions and checks the design, once the whole file has been read. */
  public void complete() {
    isComplete = true;
    boolean[] areShares = new boolean[sizeColumns.length];
    for (int depth = 0; depth < areShares.length; depth++) {
      areShares[depth] = holdsShares(depth);
    }
    for (int node = 0; node < stages.nodes(); node++) {
      int depth = stages.depth(node);
      if (node == certainties(node)) {
        stages.setFraction(node, 1);
        if (hasUncertainUnits(node, areShares.length > 0 && areShares[0])) {
          stages.markPartial(node);
        }
      } else if (depth < sizeColumns.length) {
        stages.setFraction(node, fraction(node, areShares[depth]));
      }
      if (policy == LonePsu.FAIL && stages.isLone(node)) {
        throw lone(node);
      }
    }
    for (CodeBook book : books) {
      Codes.twinsByZeros(book.names())
          .ifPresent(twins -> warnings.accept(shape.name() + ", in the design: " + twins + "."));
    }
    if (!hasSeveralStages() && rowsOfStrata.keySet().intStream().anyMatch(this::seemsSubsampled)) {
      warnings.accept(
          "the weights are larger than --fpc explains, as if the PSUs were subsampled. If so, the"
              + " standard errors lack the later stages and are too small: name a column for each"
              + " stage, as in --psu psu,unit --fpc PSUS,UNITS.");
    }
  }

  /**
   * As in R's survey package, a column with nothing above 1 and something below holds sampling
   * fractions.
   */
  private boolean holdsShares(int depth) {
    DoubleSummaryStatistics range =
        IntStream.range(0, stages.nodes())
            .filter(node -> stages.depth(node) == depth)
            .mapToDouble(sizes::getDouble)
            .summaryStatistics();
    return range.getMax() <= 1 && range.getMin() < 1;
  }

  /** Returns the node of a stratum's certainties, if it has any. */
  private int certainties(int node) {
    return stages.depth(node) == 0 ? nodes.get(key(-2, codes.getInt(node))) : Units.NONE;
  }

  /** Tells whether the stratum of some certainties has other units too. */
  private boolean hasUncertainUnits(int certainties, boolean isShare) {
    double size = sizes.getDouble(certainties);
    return nodes.containsKey(key(Units.NONE, codes.getInt(certainties)))
        || (isShare ? size < 1 : size > stages.children(certainties));
  }

  /** A population size counts the certainties too. */
  private double fraction(int node, boolean isShare) {
    double size = sizes.getDouble(node);
    int drawn = stages.children(node);
    int certain = certainties(node) == Units.NONE ? 0 : stages.children(certainties(node));
    if (isShare) {
      return certain == 0 ? size : drawn / ((drawn + certain) / size - certain);
    }
    if (size < drawn + certain) {
      int depth = stages.depth(node);
      throw new InputException(
          "%s, row %s, column '%s': a population of %s is smaller than the %s sampled %s."
              .formatted(
                  shape.name(),
                  lines.getInt(node),
                  shape.headers().get(sizeColumns[depth]),
                  Numbers.full(size),
                  (depth == 0 ? "stratum's " : "cluster's ") + (drawn + certain),
                  depth == 0 ? "PSUs" : "units"));
    }
    return drawn / (size - certain);
  }

  private boolean seemsSubsampled(int stratum) {
    int rows = rowsOfStrata.get(stratum);
    return stages.deepest() > 0
        && weightsOfStrata.get(stratum) / rows * stages.fraction(stratum) > SUBSAMPLED;
  }

  private InputException lone(int node) {
    String what =
        stages.depth(node) > 0
            ? "sampled unit at stage " + (stages.depth(node) + 1)
            : certainties(node) == Units.NONE ? "PSU" : "PSU that is not a certainty";
    return new InputException(
        "%s: %s has only one %s. Choose --lone-psu certain, average, adjust or grand-mean."
            .formatted(shape.name(), name(node), what));
  }

  private String name(int node) {
    int depth = stages.depth(node);
    String code = "'" + books.get(depth).name(codes.getInt(node)) + "'";
    return depth == 0 ? "stratum " + code : "cluster " + code + " of " + name(stages.parent(node));
  }
}
