package org.saelab.studies.jobs;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.sampling.Allocation;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.settings.Scenario;

/**
 * Draws one sample from a frame file, and writes the chosen rows with their probability and weight.
 *
 * @param size the sample size: of each stratum, or of them all if it is to be allocated
 * @param strata the header of the column of strata
 * @param sizeColumn the header of the column of sizes
 */
public record SampleJob(
    Path frame,
    Path out,
    DesignKind design,
    int size,
    @Nullable String strata,
    @Nullable String sizeColumn,
    Sharing sharing,
    long seed) {
  private static final int MOST_DRAWS = 10_000_000;
  private static final List<String> ADDED = List.of("probability", "weight");

  /** What the sample size means when there are strata. */
  public enum Sharing {
    /** Each stratum gets the whole sample size. */
    EACH,
    /** It is shared in proportion to the strata's numbers of units. */
    PROPORTIONAL,
    /** It is shared in proportion to the strata's total sizes. */
    SIZE
  }

  /** What was drawn. A unit drawn twice is two rows. */
  public record Drawn(int rows, int certainties, int frameUnits, int strata) {}

  private record Pick(int row, double weight) {}

  public Drawn run(TableReader reader) {
    checkOptions();
    Table table =
        reader.read(frame, Stream.of(strata, sizeColumn).filter(Objects::nonNull).toList());
    if (table.rowCount() == 0) {
      throw new InputException(frame + ": there is a header, but no row to sample.");
    }
    StratifiedDesign stratified = stratify(table, sizes(table, reader));
    Sample sample = stratified.draw(new Streams(seed, Scenario.BASE, 1).shared("sample"));
    List<Pick> picks = new ArrayList<>();
    Arrays.stream(stratified.certainties()).forEach(row -> picks.add(new Pick(row, 1)));
    sample.draws().forEach(draw -> picks.add(new Pick(sample.unit(draw), sample.weight(draw))));
    picks.sort(Comparator.comparingInt(Pick::row));
    List<String> headers = headers(table, reader);
    List<IntFunction<String>> columns =
        IntStream.range(0, table.headers().size()).mapToObj(table::portable).toList();
    AtomicFiles.csv(
        out,
        csv -> {
          csv.texts(headers).texts(ADDED).endRow();
          for (Pick pick : picks) {
            columns.forEach(column -> csv.text(column.apply(pick.row())));
            csv.number(1 / pick.weight()).number(pick.weight()).endRow();
          }
        });
    return new Drawn(
        picks.size(),
        stratified.certainties().length,
        table.rowCount(),
        stratified.strata().size());
  }

  private void checkOptions() {
    if (Files.exists(out, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(out + " already exists. Remove it, or choose another --out.");
    }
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

  /** A frame's own column named like an added one is kept, under another name. */
  private List<String> headers(Table table, TableReader reader) {
    List<String> headers = new ArrayList<>(table.headers());
    for (String added : ADDED) {
      int column = table.find(added);
      if (column >= 0) {
        String renamed = "frame_" + added;
        while (table.find(renamed) >= 0) {
          renamed = "frame_" + renamed;
        }
        headers.set(column, renamed);
        reader.warn(
            frame
                + " has a column '"
                + added
                + "' of its own, which is written as '"
                + renamed
                + "'.");
      }
    }
    return headers;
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
    List<double[]> memberSizes =
        members.stream()
            .map(rows -> Arrays.stream(rows).mapToDouble(row -> sizes[row]).toArray())
            .toList();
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
            column >= 0 && sharing == Sharing.EACH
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
    if (sharing == Sharing.EACH || sizes.size() == 1) {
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
    boolean bySize = design.sizeUse() != DesignKind.SizeUse.UNUSED;
    int[] most =
        sizes.stream()
            .mapToInt(
                stratum ->
                    design.withReplacement()
                        ? size
                        : (int)
                            Math.max(
                                1, Arrays.stream(stratum).filter(x -> x > 0 || !bySize).count()))
            .toArray();
    double[] weights =
        sizes.stream()
            .mapToDouble(
                stratum -> sharing == Sharing.SIZE ? Arrays.stream(stratum).sum() : stratum.length)
            .toArray();
    return Allocation.proportionalTo(
        weights, sizes.stream().mapToInt(stratum -> 1).toArray(), most, size);
  }
}
