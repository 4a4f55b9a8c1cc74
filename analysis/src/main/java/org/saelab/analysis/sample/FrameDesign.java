package org.saelab.analysis.sample;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.population.InputException;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.sampling.plan.SharedSampleSize;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/** A named design on the rows of a frame file. The components are those of {@link SampleJob}. */
public record FrameDesign(
    Path frame,
    DesignKind design,
    int size,
    @Nullable String strata,
    @Nullable String sizeColumn,
    SampleRequest.Sharing sharing) {
  private static final int MOST_DRAWS = 10_000_000;

  public StratifiedDesign build(Table table, TableReader reader) {
    checkOptions();
    if (table.rowCount() == 0) {
      throw new InputException(frame + ": there is a header, but no row to sample.");
    }
    return stratify(table, sizes(table, reader));
  }

  /** Returns the frame's rows that are totals of the others, which a caller must not sample. */
  public BitSet totals(Table table) {
    return FrameTotals.of(table, strata, sizeColumn);
  }

  private void checkOptions() {
    if (size < 1 || size > MOST_DRAWS) {
      throw new InputException("--n must be from 1 to " + MOST_DRAWS + ", not " + size + ".");
    }
    if (sizeColumn == null
        && (design.sizeUse() == DesignKind.SizeUse.REQUIRED
            || sharing == SampleRequest.Sharing.SIZE)) {
      throw new InputException(
          (sharing == SampleRequest.Sharing.SIZE ? "--allocation size" : "the design " + design)
              + " needs --size COLUMN.");
    }
    if (sizeColumn != null
        && design.sizeUse() == DesignKind.SizeUse.UNUSED
        && sharing != SampleRequest.Sharing.SIZE) {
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
    if (zeros > 0 && design.sizeUse() != DesignKind.SizeUse.UNUSED) {
      reader.warn(frame + ": " + zeros + " units have size 0, and can never be drawn.");
    }
    return sizes;
  }

  private StratifiedDesign stratify(Table table, double[] sizes) {
    int column = strata == null ? -1 : table.column(strata);
    Map<String, IntStream.Builder> byName = new TreeMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      byName
          .computeIfAbsent(column < 0 ? "" : table.code(row, column), name -> IntStream.builder())
          .add(row);
    }
    List<String> names = List.copyOf(byName.keySet());
    List<int[]> members = byName.values().stream().map(rows -> rows.build().toArray()).toList();
    List<double[]> memberSizes = members.stream().map(rows -> Indices.pick(sizes, rows)).toList();
    int[] sampleSizes = allocate(memberSizes);
    List<Stratum> built = new ArrayList<>();
    for (int h = 0; h < names.size(); h++) {
      try {
        built.add(
            Stratum.of(
                names.get(h),
                new int[0],
                members.get(h),
                design.of(memberSizes.get(h), sampleSizes[h])));
      } catch (InputException e) {
        String hint =
            column >= 0 && sharing == SampleRequest.Sharing.EACH
                ? " --n is the size in each stratum; --allocation shares it among them."
                : "";
        throw new InputException(
            frame
                + (column < 0 ? "" : ", stratum '" + names.get(h) + "'")
                + ": "
                + e.getMessage()
                + hint);
      }
    }
    return new StratifiedDesign(built);
  }

  private int[] allocate(List<double[]> sizes) {
    if (sharing == SampleRequest.Sharing.EACH || sizes.size() == 1) {
      if ((long) size * sizes.size() > MOST_DRAWS) {
        throw new InputException(
            "--n in each of "
                + sizes.size()
                + " strata is past the limit of "
                + MOST_DRAWS
                + " draws.");
      }
      return sizes.stream().mapToInt(stratum -> size).toArray();
    }
    return SharedSampleSize.of(
        size,
        design,
        sizes,
        stratum ->
            sharing == SampleRequest.Sharing.SIZE ? Arrays.stream(stratum).sum() : stratum.length);
  }
}
