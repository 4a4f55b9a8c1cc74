package org.saelab.analysis.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.survey.SuppliedReplicates;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.estimators.survey.Units;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableStream;

/** A survey file as a source of units, which are kept between passes or read again. */
final class SurveyFile implements Units.Source {
  /** Units are kept for later passes while they take at most this share of the heap. */
  private static final double KEPT_SHARE = 0.125;

  final SurveyColumns columns;
  private final TableStream stream;
  private final int threads;
  private final VarianceChoice choice;
  private @Nullable List<Units> kept;
  private long keptBytes;
  private int builtReplicates;

  SurveyFile(DirectRequest request, TableReader reader) {
    choice = VarianceChoice.of(request);
    List<String> expected = new ArrayList<>(request.y());
    String probability = Objects.requireNonNullElse(request.design().probability(), "");
    expected.add(request.weight().isEmpty() ? probability : request.weight());
    stream = reader.streamMain(request.file(), expected);
    columns = new SurveyColumns(request, choice, stream.shape(), reader);
    // Each thread holds batches of rows, so more than a few for a core would only take memory.
    threads = Math.min(request.threads().count(), 4 * Runtime.getRuntime().availableProcessors());
    boolean isOnePass =
        !choice.kind().isLinearised()
            && !request.statistic().ranksUnits()
            && columns.categories.isEmpty()
            && request.smoothBy().isEmpty();
    kept = isOnePass ? null : new ArrayList<>();
  }

  SurveyEstimates.Method variances() {
    return columns.design != null
        ? choice.method(columns.design, count -> builtReplicates = count)
        : new SuppliedReplicates(Objects.requireNonNull(columns.replicates)::scales);
  }

  /** Names the way to the variances, once they are estimated. */
  String varianceDescription() {
    String name = VarianceChoice.describe(choice.kind(), choice.fay());
    return choice.kind().isLinearised() ? name : name + ", " + replicateCount() + " replicates";
  }

  int replicateCount() {
    return columns.replicates == null ? builtReplicates : columns.replicates.count();
  }

  @Override
  public void forEach(Consumer<Units> action) {
    if (kept != null && !columns.isFirstPass()) {
      kept.forEach(action);
      return;
    }
    stream.read(
        columns.all(),
        threads,
        batch -> columns.new Rows(batch),
        rows -> action.accept(keep(rows.units())));
    if (columns.isFirstPass()) {
      columns.endFirstPass();
    }
  }

  private Units keep(Units units) {
    if (kept != null) {
      kept.add(units);
      keptBytes += units.bytes();
      kept = keptBytes > KEPT_SHARE * Runtime.getRuntime().maxMemory() ? null : kept;
    }
    return units;
  }
}
