package org.saelab.analysis.sample;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.plan.FrameValues;
import org.saelab.sampling.plan.Stratification;
import org.saelab.sampling.plan.Stratification.Sharing;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/** A design on the rows of a frame file, with the names of the columns that it uses. */
public record FrameDesign(
    Path frame,
    Stratification plan,
    @Nullable String strata,
    @Nullable String sizeColumn,
    @Nullable String allocateBy,
    List<String> balance) {
  private static final int MOST_DRAWS = 10_000_000;

  /** Returns the columns that the design uses. */
  public FrameValues read(Table table, TableReader reader) {
    checkOptions();
    if (table.rowCount() == 0) {
      throw new InputException(frame + ": there is a header, but no row to sample.");
    }
    return FrameValues.read(
        plan.kind(),
        sizes(table, reader),
        allocateBy,
        balance,
        name -> table.complete(table.column(name)));
  }

  /** Returns the columns that are read as numbers. */
  List<String> numericColumns() {
    return Stream.concat(
            Stream.of(sizeColumn, allocateBy).filter(Objects::nonNull), balance.stream())
        .toList();
  }

  /** Returns the frame's rows that are totals of the others, which a caller must not sample. */
  public BitSet totals(Table table) {
    return FrameTotals.of(table, strata, sizeColumn);
  }

  private void checkOptions() {
    DesignKind design = plan.kind();
    Sharing sharing = plan.sharing();
    int size = plan.n();
    if (size < 1 || size > MOST_DRAWS) {
      throw new InputException("--n must be from 1 to " + MOST_DRAWS + ", not " + size + ".");
    }
    if (sizeColumn == null
        && (design.sizeUse() == DesignKind.SizeUse.REQUIRED || sharing == Sharing.SIZE)) {
      throw new InputException(
          (sharing == Sharing.SIZE ? "--allocation size" : "the design " + design)
              + " needs --size COLUMN.");
    }
    if (sizeColumn != null
        && design.sizeUse() == DesignKind.SizeUse.UNUSED
        && sharing != Sharing.SIZE) {
      throw new InputException(
          "the design " + design + " gives all units the same chance, and does not use --size.");
    }
  }

  private double[] sizes(Table table, TableReader reader) {
    if (sizeColumn == null) {
      return DoubleStream.generate(() -> 1).limit(table.rowCount()).toArray();
    }
    double[] sizes = table.amounts(table.column(sizeColumn));

    long zeros = Arrays.stream(sizes).filter(value -> value == 0).count();
    if (zeros > 0 && plan.kind().sizeUse() != DesignKind.SizeUse.UNUSED) {
      reader.warn(frame + ": " + zeros + " units have size 0, and can never be drawn.");
    }
    return sizes;
  }

  /** Returns the design, whose strata are in the order of their codes. */
  public StratifiedDesign build(Table table, FrameValues values) {
    int column = strata == null ? -1 : table.column(strata);
    Map<String, IntStream.Builder> byName = new TreeMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      byName
          .computeIfAbsent(column < 0 ? "" : table.code(row, column), name -> IntStream.builder())
          .add(row);
    }
    if (plan.sharing() == Sharing.EACH && (long) plan.n() * byName.size() > MOST_DRAWS) {
      throw new InputException(
          "--n in each of %s strata is past the limit of %s draws."
              .formatted(byName.size(), MOST_DRAWS));
    }
    int[][] members =
        byName.values().stream().map(rows -> rows.build().toArray()).toArray(int[][]::new);
    return plan.design(List.copyOf(byName.keySet()), members, values, this::refusal);
  }

  private String refusal(String stratum, String cause) {
    if (strata == null) {
      return frame + ": " + cause;
    }
    String hint = " --n is the size in each stratum; --allocation shares it among them.";
    return frame
        + ", stratum '"
        + stratum
        + "': "
        + cause
        + (plan.sharing() == Sharing.EACH ? hint : "");
  }
}
