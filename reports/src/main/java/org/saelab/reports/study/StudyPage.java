package org.saelab.reports.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.SavedTables;
import org.saelab.reports.UniqueNames;
import org.saelab.reports.Words;
import org.saelab.reports.map.Choropleth;
import org.saelab.reports.map.ColourScale;
import org.saelab.reports.map.Shapes;
import org.saelab.reports.page.Additions;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.ReportFiles;
import org.saelab.results.measure.Summary;
import org.saelab.results.table.Sheet;

/** Draws a finished run's page, with maps of the RMSEs in domains.csv if the folder has shapes. */
public final class StudyPage {
  private static final int MOST_MAPS = 48;
  private static final String UNSAMPLED = "-unsampled";

  /** The estimators' maps of one scenario and variable share their colours. */
  private record Subject(String scenario, String variable) {}

  private final Shapes shapes;
  private final Sheet rmses;
  private final double[] values;
  private final double[] errors;
  private final Map<Subject, Map<String, List<Integer>>> rows = new LinkedHashMap<>();
  private final UniqueNames stems = UniqueNames.ofFiles();

  private StudyPage(Shapes shapes, Path folder) {
    this.shapes = shapes;
    rmses =
        SavedTables.read(
            folder.resolve("domains.csv"),
            row -> row.get("measure").equals("rmse") && !row.get("value").isEmpty());
    values = rmses.values("value");
    errors = rmses.values("mcse");
    for (int row = 0; row < rmses.rows(); row++) {
      Subject subject = new Subject(rmses.cell(row, "scenario"), rmses.cell(row, "variable"));
      rows.computeIfAbsent(subject, unseen -> new LinkedHashMap<>())
          .computeIfAbsent(rmses.cell(row, "estimator"), unseen -> new ArrayList<>())
          .add(row);
    }
  }

  /** Writes the figures and report.html, which it returns. */
  public static Path draw(Path folder, Report report, Consumer<String> warnings) {
    List<Choropleth> maps =
        Shapes.load(folder).map(shapes -> new StudyPage(shapes, folder).maps()).orElse(List.of());
    return ReportFiles.draw(folder, report, new Additions(maps, List.of(), warnings));
  }

  private List<Choropleth> maps() {
    List<Choropleth> maps = new ArrayList<>();
    boolean hasOneVariable = rows.keySet().stream().map(Subject::variable).distinct().count() == 1;
    for (Map.Entry<Subject, Map<String, List<Integer>>> entry : rows.entrySet()) {
      if (maps.size() >= MOST_MAPS) {
        break;
      }
      Subject subject = entry.getKey();
      String scenario =
          subject.scenario().equals(Summary.BASE_SCENARIO) ? "" : ", " + subject.scenario();
      Map<String, Map<String, Choropleth.Value>> byEstimator = new LinkedHashMap<>();
      entry.getValue().forEach((estimator, own) -> byEstimator.put(estimator, byDomain(own)));
      ColourScale scale =
          ColourScale.ofQuantiles(
              byEstimator.values().stream()
                  .flatMap(own -> own.values().stream())
                  .mapToDouble(Choropleth.Value::number)
                  .toArray(),
              "");
      String suffix = (hasOneVariable ? "" : " " + subject.variable()) + scenario;
      for (Map.Entry<String, Map<String, Choropleth.Value>> own : byEstimator.entrySet()) {
        String name = "map-rmse-" + stems.of(own.getKey() + suffix);
        String title =
            "RMSE of %s for %s%s"
                .formatted(own.getKey(), Words.ofTarget(subject.variable()), scenario);
        maps.add(new Choropleth(name, title, shapes, own.getValue(), scale, "no estimate"));
      }
    }
    return maps;
  }

  /** A domain shows the replicates in which it was sampled, which come first, if there were any. */
  private Map<String, Choropleth.Value> byDomain(List<Integer> own) {
    Map<String, Choropleth.Value> byDomain = new HashMap<>();
    for (int row : own) {
      String cell = rmses.cell(row, "domain");
      boolean isUnsampled = cell.endsWith(UNSAMPLED);
      String shown =
          Words.withError(values[row], errors[row], DisplayTable.Column.decimalsFor(values[row]));
      byDomain.putIfAbsent(
          isUnsampled ? cell.substring(0, cell.length() - UNSAMPLED.length()) : cell,
          new Choropleth.Value(values[row], shown + (isUnsampled ? ", never sampled" : "")));
    }
    return byDomain;
  }
}
