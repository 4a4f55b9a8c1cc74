package org.saelab.analysis.sample;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Seeds;
import org.saelab.population.InputException;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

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
    Table whole =
        reader
            .readMain(frame, Stream.of(strata, sizeColumn).filter(Objects::nonNull).toList())
            .withoutMissing(
                Stream.ofNullable(sizeColumn).toList(),
                Stream.ofNullable(strata).toList(),
                row -> true);
    FrameDesign onFrame = new FrameDesign(frame, design, size, strata, sizeColumn, sharing);
    BitSet totals = onFrame.totals(whole);
    if (!totals.isEmpty()) {
      reader.warn(
          "%s, row %s%s: left out, as a total of the other rows. If it is a unit, give it another name."
              .formatted(
                  frame,
                  whole.line(totals.nextSetBit(0)),
                  totals.cardinality() > 1 ? " and " + (totals.cardinality() - 1) + " more" : ""));
    }
    Table table = whole.without(totals);
    StratifiedDesign stratified = onFrame.build(table, reader);
    Sample sample = stratified.draw(Seeds.stream(seed, "", 1, "sample"));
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
}
