package org.saelab.analysis.sample;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.saelab.core.Seeds;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.population.InputException;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.plan.Stratification.Sharing;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/** Draws one sample from a frame file, and adds each chosen row's probability and weight. */
public final class SampleJob {
  private static final List<String> ADDED = List.of("probability", "weight");

  /** A unit that is drawn twice is two picks. */
  private record Pick(int row, double weight) {}

  private SampleJob() {}

  /** Answers with the table "sample". */
  public static Answer run(SampleRequest request, Listener listener) {
    Path frame = request.frame();
    Path out = request.out();
    String strata = request.strata();
    FrameDesign onFrame = request.frameDesign();
    if (out != null && Files.exists(out, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(out + " already exists. Remove it, or choose another --out.");
    }
    TableReader reader = request.files().reader(listener);
    List<String> codes = Stream.ofNullable(strata).toList();
    List<String> numbers = onFrame.numericColumns();
    Table whole =
        reader
            .readMain(frame, Stream.concat(codes.stream(), numbers.stream()).toList())
            .withoutMissing(numbers, codes, row -> true);
    Table table = withoutTotals(whole, onFrame, reader);
    StratifiedDesign stratified = onFrame.build(table, onFrame.read(table, reader));
    Sample sample = stratified.draw(Seeds.stream(request.seed(), "", 1, "sample"));
    List<Pick> picks = new ArrayList<>();
    Arrays.stream(stratified.certainties()).forEach(row -> picks.add(new Pick(row, 1)));
    sample.draws().forEach(draw -> picks.add(new Pick(sample.unit(draw), sample.weight(draw))));
    picks.sort(Comparator.comparingInt(Pick::row));
    Sheet sheet = new Sheet(picks.size());
    List<String> headers = headers(table, reader);
    for (int column = 0; column < headers.size(); column++) {
      IntFunction<String> cells = table.portable(column);
      // A sheet's names must differ, where a frame's headers need not.
      String name = headers.get(column);
      sheet.text(
          headers.indexOf(name) == column ? name : name + "#" + (column + 1),
          pick -> cells.apply(picks.get(pick).row()));
    }
    sheet
        .number("probability", pick -> 1 / picks.get(pick).weight())
        .number("weight", pick -> picks.get(pick).weight());
    if (out != null) {
      AtomicFiles.csv(
          out,
          csv -> {
            csv.texts(headers).texts(ADDED).endRow();
            csv.rows(sheet);
          });
    }
    String each = request.allocation() == Sharing.EACH ? " (n = " + request.n() + " in each)" : "";
    String summary =
        "Drew %s of %s units%s, %s with certainty%s"
            .formatted(
                picks.size(),
                table.rowCount(),
                strata == null ? "" : " in " + stratified.strata().size() + " strata" + each,
                stratified.certainties().length,
                out == null ? "" : ", into " + out);
    return Answer.of(Map.of("sample", sheet), List.of(), List.of(summary), null);
  }

  private static Table withoutTotals(Table whole, FrameDesign design, TableReader reader) {
    BitSet totals = design.totals(whole);
    if (!totals.isEmpty()) {
      reader.warn(
          "%s, row %s%s: left out, as a total of the other rows. If it is a unit, give it another name."
              .formatted(
                  design.frame(),
                  whole.line(totals.nextSetBit(0)),
                  totals.cardinality() > 1 ? " and " + (totals.cardinality() - 1) + " more" : ""));
    }
    return whole.without(totals);
  }

  /** A frame's own column named like an added one is kept, under another name. */
  private static List<String> headers(Table table, TableReader reader) {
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
            table.name()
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
