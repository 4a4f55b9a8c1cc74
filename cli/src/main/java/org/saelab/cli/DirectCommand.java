package org.saelab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.direct.DomainEstimator;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Sheet;
import org.saelab.results.table.TableFormats;
import org.saelab.studies.jobs.DirectJob;
import org.saelab.studies.jobs.DirectRequest;
import org.saelab.studies.jobs.JobResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "direct",
    description = "Estimate totals, means or ratios by domain from a survey's microdata.",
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

  @Option(names = "--weight", required = true, paramLabel = "COLUMN", description = "The weights.")
  private String weight = "";

  @Option(
      names = "--statistic",
      required = true,
      paramLabel = "NAME",
      description = "total, mean or ratio.")
  private DirectRequest.Statistic statistic = DirectRequest.Statistic.TOTAL;

  @Option(
      names = "--denominator",
      paramLabel = "COLUMN",
      description = "The denominator of a ratio.")
  private @Nullable String denominator;

  @Option(
      names = "--domain",
      split = ",",
      paramLabel = "COLUMN",
      description = "The columns that define domains.")
  private List<String> domain = new ArrayList<>();

  @Option(names = "--strata", paramLabel = "COLUMN", description = "The strata.")
  private @Nullable String strata;

  @Option(
      names = "--psu",
      paramLabel = "COLUMN",
      description = "The primary sampling units, within strata.")
  private @Nullable String psu;

  @Option(
      names = "--fpc",
      paramLabel = "COLUMN",
      description = "Each stratum's population size; without it, sampling is with replacement.")
  private @Nullable String fpc;

  @Option(
      names = "--lone-psu",
      paramLabel = "POLICY",
      description = "For a stratum of one PSU: fail (default), certain, average or adjust.")
  private DomainEstimator.LonePsu lonePsu = DomainEstimator.LonePsu.FAIL;

  @Option(
      names = "--replicate-weights",
      paramLabel = "PATTERN",
      description = "Columns of full replicate weights, such as 'BRRWT*'.")
  private @Nullable String pattern;

  @Option(
      names = "--variance",
      paramLabel = "METHOD",
      description =
          "linearisation, brr or jackknife. Without replicate weights, replicates are built from"
              + " the design.")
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

  @Mixin private FileOptions files = new FileOptions();

  @Override
  public void run() {
    JobResult result =
        DirectJob.run(
            new DirectRequest(
                file,
                folder,
                new DirectRequest.Target(
                    variables.stream().map(String::strip).toList(), statistic, denominator),
                domain,
                new DirectRequest.SurveyDesign(weight, strata, psu, fpc, lonePsu),
                new DirectRequest.Replication(variance, pattern, fay, scales),
                smoothBy,
                !smoothPlain),
            files.reader(err()));
    Sheet sheet = Objects.requireNonNull(result.sheets().get("estimates"));
    List<String> shown =
        sheet.columns().keySet().stream()
            .filter(name -> name.matches("(estimate|se)(_.*)?|n"))
            .toList();
    List<double[]> values = shown.stream().map(sheet::values).toList();
    out()
        .println(
            TableFormats.text(
                new DisplayTable(
                    "estimates",
                    "Direct estimates",
                    List.of("Domain"),
                    IntStream.range(0, shown.size())
                        .mapToObj(
                            c ->
                                DisplayTable.Column.plain(
                                    shown.get(c),
                                    shown.get(c).equals("n")
                                        ? 0
                                        : DisplayTable.Column.decimalsFor(
                                            Math.abs(values.get(c)[0]))))
                        .toList(),
                    IntStream.range(0, Math.min(SHOWN, sheet.rows()))
                        .mapToObj(
                            row ->
                                new DisplayTable.Row(
                                    List.of(sheet.cell(row, "domain")),
                                    values.stream()
                                        .map(column -> DisplayTable.Entry.of(column[row]))
                                        .toList()))
                        .toList(),
                    sheet.rows() > SHOWN
                        ? List.of("estimates.csv has all " + sheet.rows() + " domains.")
                        : List.of())));
    out().println(result.summary());
    out().println("Results are in " + folder);
  }
}
