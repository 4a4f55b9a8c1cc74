package org.saelab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.JobResult;
import org.saelab.analysis.direct.DirectJob;
import org.saelab.analysis.direct.DirectOptions;
import org.saelab.analysis.direct.DirectRequest;
import org.saelab.cli.options.DesignOptions;
import org.saelab.cli.options.FileOptions;
import org.saelab.cli.options.Pairs;
import org.saelab.core.display.DisplayTable;
import org.saelab.population.InputException;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.table.Sheet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "direct",
    description =
        "Estimate totals, means, ratios, proportions or indicators by domain from a survey's"
            + " microdata.",
    sortOptions = false)
final class DirectCommand extends BaseCommand {
  private static final int SHOWN = 12;

  @Parameters(paramLabel = "FILE", description = "A table with a row for each sampled unit.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new folder for the results.")
  private Path folder = Path.of("");

  @Option(
      names = "--y",
      required = true,
      split = ",",
      paramLabel = "COLUMN",
      description = "The variables.")
  private List<String> variables = new ArrayList<>();

  @Option(
      names = "--weight",
      paramLabel = "COLUMN",
      description = "The weights (default: 1 over --probability).")
  private String weight = "";

  @Option(
      names = "--statistic",
      required = true,
      paramLabel = "NAME",
      description = "total, mean, ratio, proportion, quantile, gini, headcount or poverty_gap.")
  private DirectRequest.Statistic statistic = DirectRequest.Statistic.TOTAL;

  @Option(
      names = "--denominator",
      paramLabel = "COLUMN",
      description = "The denominator of a ratio.")
  private @Nullable String denominator;

  @Option(
      names = "--quantiles",
      split = ",",
      paramLabel = "Q",
      description = "The quantiles, such as 0.1,0.5 (default: the median).")
  private List<Double> quantiles = new ArrayList<>();

  @Option(
      names = "--domain",
      split = ",",
      paramLabel = "COLUMN",
      description = "The columns that define domains.")
  private List<String> domain = new ArrayList<>();

  @Mixin private DesignOptions design = new DesignOptions();

  @Option(
      names = "--replicate-weights",
      paramLabel = "PATTERN",
      description =
          "Columns of replicate weights: a pattern such as 'BRRWT*', a range such as rep1-rep80, or"
              + " a list.")
  private @Nullable String pattern;

  @Option(
      names = "--replicate-factors",
      description = "The replicate columns hold factors that multiply the weight.")
  private boolean replicateFactors;

  @Option(
      names = "--variance",
      paramLabel = "METHOD",
      description =
          "linearisation, brr, jackknife, sdr or bootstrap. Without replicate weights, those of brr"
              + " and jackknife are built from the design.")
  private DirectRequest.@Nullable Variance variance;

  @Option(names = "--fay", paramLabel = "K", description = "Fay's factor for BRR (default: 0).")
  private @Nullable Double fay;

  @Option(
      names = "--replicate-scale",
      split = ",",
      paramLabel = "C",
      description = "The factor of the squared deviations: one, or one for each replicate.")
  private List<Double> scales = new ArrayList<>();

  @Option(
      names = "--smooth-by",
      split = ",",
      paramLabel = "COLUMN",
      description = "Replace the variances by projections from these larger domains.")
  private List<String> smoothBy = new ArrayList<>();

  @Option(
      names = "--smooth-plain",
      description = "Project the variances themselves, and not those of the logs.")
  private boolean smoothPlain;

  @Option(
      names = "--calibrate",
      paramLabel = "TOTALS",
      description = "Adjust the weights to a table of known totals: variable, level, total.")
  private @Nullable Path totals;

  @Option(
      names = "--calibration",
      paramLabel = "METHOD",
      description = "linear (default), raking or logit.")
  private @Nullable String calibration;

  @Option(
      names = "--bounds",
      split = ",",
      paramLabel = "L,U",
      description = "For logit: the least and greatest ratio of a new weight to the old.")
  private List<Double> bounds = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "line=Z, the poverty line; or textbook=yes, for normal intervals and the textbook's"
              + " rules.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "Threads (default: all cores). Results do not depend on it.")
  private @Nullable Integer threads;

  @Mixin private FileOptions files = new FileOptions();

  @Override
  public void run() {
    DirectOptions options =
        DirectOptions.DEFAULT
            .probability(design.probability)
            .replicateFactors(replicateFactors)
            .quantiles(quantiles);
    for (Map.Entry<String, String> setting : Pairs.of("--set", settings).entrySet()) {
      options = options.set(setting.getKey(), setting.getValue());
    }
    if (totals != null) {
      options =
          options.calibrate(
              totals,
              Objects.requireNonNullElse(calibration, bounds.isEmpty() ? "linear" : "logit"),
              bounds);
    } else if (calibration != null || !bounds.isEmpty()) {
      throw new InputException("--calibration and --bounds need --calibrate TOTALS.");
    }
    JobResult result =
        DirectJob.run(
            new DirectRequest(
                file,
                folder,
                new DirectRequest.Target(
                    variables.stream().map(String::strip).toList(), statistic, denominator),
                domain,
                new DirectRequest.SurveyDesign(
                    weight, design.strata, design.psu, design.fpc, design.lonePsu),
                new DirectRequest.Replication(variance, pattern, fay, scales),
                smoothBy,
                !smoothPlain),
            threads == null ? options : options.threads(threads),
            files.reader(err()));
    out()
        .println(
            TableFormats.text(firstRows(Objects.requireNonNull(result.sheets().get("estimates")))));
    out().println(result.summary());
    out().println("Results are in " + folder);
  }

  private static DisplayTable firstRows(Sheet sheet) {
    boolean hasIndicators =
        sheet.columns().keySet().stream().skip(1).findFirst().orElse("").equals("indicator");
    List<DisplayTable.Column> columns = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    sheet
        .columns()
        .forEach(
            (name, column) -> {
              if (column.number() != null && name.matches("(estimate|se)(_.*)?|n")) {
                double[] numbers = sheet.values(name);
                values.add(numbers);
                columns.add(
                    DisplayTable.Column.plain(
                        name,
                        name.equals("n")
                            ? 0
                            : DisplayTable.Column.decimalsFor(Math.abs(numbers[0]))));
              }
            });
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(SHOWN, sheet.rows()); i++) {
      int row = i;
      String domain = sheet.cell(row, "domain");
      rows.add(
          new DisplayTable.Row(
              hasIndicators ? List.of(domain, sheet.cell(row, "indicator")) : List.of(domain),
              values.stream().map(column -> DisplayTable.Entry.of(column[row])).toList()));
    }
    return new DisplayTable(
        "estimates",
        "Direct estimates",
        hasIndicators ? List.of("Domain", "Indicator") : List.of("Domain"),
        columns,
        rows,
        sheet.rows() > SHOWN
            ? List.of(
                "estimates.csv has all " + sheet.rows() + (hasIndicators ? " rows." : " domains."))
            : List.of());
  }
}
