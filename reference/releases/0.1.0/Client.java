import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
import org.saelab.estimators.count.CountData;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.screening.Screening;
import org.saelab.population.table.ReadOptions;
import org.saelab.population.table.TableReader;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Summary;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;
import org.saelab.results.report.Report;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Sheet;
import org.saelab.studies.RunListener;
import org.saelab.studies.RunRequest;
import org.saelab.studies.RunResult;
import org.saelab.studies.added.AddedEstimators;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.studies.api.Lab;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Engine;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.GroupTable;
import org.saelab.studies.engine.Inputs;
import org.saelab.studies.engine.Overview;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.Published;
import org.saelab.studies.engine.Question;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.engine.Study;
import org.saelab.studies.file.StudyFile;
import org.saelab.studies.file.StudyPrinter;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.fit.Fits;
import org.saelab.studies.fit.Method;
import org.saelab.studies.jolts.JoltsStudy;
import org.saelab.studies.settings.CountSettings;
import org.saelab.studies.settings.GaussianSettings;
import org.saelab.studies.settings.ScreeningMeasures;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * A user's program, written against the public classes of release 0.1.0 and adapted only by the
 * changelog's upgrade steps. It prints nothing that depends on a chain's draws, and of a list that may grow only
 * the entries that it knows. Usage: {@code Client INPUTS SCRATCH}.
 */
public final class Client {
  private static final int DOMAINS = 12;
  private static final Setting<Double> NOISE =
      Setting.number("noise", "1", 0.1, 9, "half the range of a sampling error");

  private static final AreaEstimator HALFWAY =
      (areas, sample, random) -> {
        double[] direct = areas.values("estimate");
        double[] x = areas.values("x");
        double[] halfway = new double[areas.rows()];
        Arrays.setAll(halfway, row -> (direct[row] + x[row]) / 2 + random.nextDouble() / 100);
        return Estimates.of(halfway);
      };

  private final Path inputs;
  private final Path scratch;
  private final PrintStream out;

  private Client(Path inputs, Path scratch, PrintStream out) {
    this.inputs = inputs;
    this.scratch = scratch;
    this.out = out;
  }

  public static void main(String[] arguments) throws IOException {
    print(
        Path.of(arguments[0]),
        Path.of(arguments[1]),
        new PrintStream(System.out, true, StandardCharsets.UTF_8));
  }

  public static void print(Path inputs, Path scratch, PrintStream out) throws IOException {
    Client client = new Client(inputs, Files.createDirectories(scratch), out);
    client.runOwnStudy();
    client.reportStoppedRun();
    client.driveExperiment(
        new JoltsStudy()
            .prepare(
                Settings.of(new JoltsStudy().settings()).with(Map.of("region_domains", "5,5,5,5")),
                new Inputs(TableReader.of(ReadOptions.DETECT, warning -> {}), 1, 1)));
    client.useModels();
    client.readStudyFiles();
    client.useMethods();
  }

  private static final class LineStudy implements Study {
    @Override
    public String name() {
      return "line";
    }

    @Override
    public String description() {
      return "Domains about a straight line";
    }

    @Override
    public List<Setting<?>> settings() {
      List<Setting<?>> settings = new ArrayList<>(GaussianSettings.FAY_HERRIOT);
      settings.add(NOISE);
      return settings;
    }

    @Override
    public int defaultReplicates() {
      return 20;
    }

    @Override
    public int largestBlock() {
      return 4;
    }

    @Override
    public Map<String, List<String>> grid() {
      return Map.of(NOISE.key(), List.of("1", "2"));
    }

    @Override
    public Experiment<?> prepare(Settings settings, Inputs inputs) {
      return new LineExperiment(settings);
    }
  }

  private record LineExperiment(Settings settings) implements Experiment<AreaData> {
    private static double[] covariate() {
      double[] x = new double[DOMAINS];
      Arrays.setAll(x, domain -> 10 + domain);
      return x;
    }

    @Override
    public Layout layout() {
      List<Layout.Cell> cells = new ArrayList<>();
      int[] all = new int[DOMAINS];
      for (int domain = 0; domain < DOMAINS; domain++) {
        cells.add(new Layout.Cell("y", "d" + domain));
        all[domain] = domain;
      }
      return new Layout(
          cells,
          List.of(
              new Layout.Group("y", "low", Arrays.copyOf(all, 4)),
              new Layout.Group("y", "all", all)));
    }

    @Override
    public List<Measure> measures() {
      return Measures.commonAnd(ScreeningMeasures.all());
    }

    @Override
    public List<Contender<AreaData>> contenders() {
      Map<String, Estimator<AreaData>> known =
          GaussianSettings.estimators(settings, true, ChainPlan.STUDY);
      return List.of(
          Contender.of("direct", known.get("direct")),
          Contender.of("fh-eblup", known.get("fh-eblup")),
          Contender.of("screened", (data, random) -> screenedLine(data)),
          new Contender<>(
              "debiased", List.of("direct"), tallies -> debiased(tallies.apply("direct"))));
    }

    private static Estimates screenedLine(AreaData data) {
      double[] line = covariate();
      double[] p = new double[DOMAINS];
      Arrays.setAll(p, d -> Math.abs(data.estimates()[d] - line[d]) > 1.5 ? 0.001 : 0.5);
      return ScreeningMeasures.flagged(Estimates.of(line).with(Screening.P_VALUE, p));
    }

    private static Estimator<AreaData> debiased(Tally direct) {
      double[] errors = direct.sum(Terms.ERROR);
      return (data, random) -> {
        double[] values = new double[DOMAINS];
        Arrays.setAll(values, d -> data.estimates()[d] - errors[d] / direct.fits() / 2);
        return Estimates.of(values);
      };
    }

    @Override
    public Replicate<AreaData> simulate(Streams streams) {
      UniformRandomProvider population = streams.shared("population");
      UniformRandomProvider sample = streams.own("sample");
      double noise = settings.get(NOISE);
      double[] truth = covariate();
      double[] direct = new double[DOMAINS];
      double[] variances = new double[DOMAINS];
      for (int domain = 0; domain < DOMAINS; domain++) {
        truth[domain] += population.nextDouble(-1, 1);
        direct[domain] = truth[domain] + sample.nextDouble(-noise, noise);
        variances[domain] = noise * noise / 3;
      }
      return new Replicate<>(
          AreaData.of(direct, variances, DesignMatrix.of(DOMAINS, true, Map.of("x", covariate()))),
          truth,
          Map.of(Outcome.BASELINE, direct),
          null);
    }

    @Override
    public List<Question> questions(AreaData data) {
      return Question.whole(
          new Sheet(DOMAINS).number("estimate", data.estimates()).number("x", covariate()),
          Optional::empty);
    }

    @Override
    public List<Comparison> compare(ScenarioResults results) {
      List<PublishedCell> cells = new ArrayList<>();
      for (String estimator : List.of("direct", "halfway")) {
        Summary.Key key = new Summary.Key(results.scenario().name(), "y", estimator, "all", "rmse");
        cells.add(new PublishedCell("1", key, 0.577, 0.0005, 1000));
      }
      return Published.compare(
          cells,
          results,
          Published.changed(settings, List.of(NOISE)),
          cell -> Optional.of("another estimator"));
    }

    @Override
    public Presentation present(List<ScenarioResults> results) {
      Presentation presentation = Presentation.empty();
      for (ScenarioResults scenario : results) {
        LineExperiment own = (LineExperiment) scenario.experiment();
        String title = "Own table at noise " + own.settings().get(NOISE);
        presentation
            .headline()
            .add(
                new GroupTable(scenario, "y")
                    .each("rmse", "RMSE", 3, "screened")
                    .column("screened", "flagged@0.10", DisplayTable.Column.percent("flagged", 1))
                    .of("own-errors", title, ".*"));
        presentation
            .headline()
            .add(Overview.accuracy(scenario, "own", "y", List.of("all"), List.of("bias", "mad")));
      }
      return presentation;
    }
  }

  private void runOwnStudy() {
    RunRequest request =
        RunRequest.of("line").out(scratch.resolve("line")).seed(3).addEstimator("halfway", HALFWAY);
    RunResult result = Engine.run(new LineStudy(), request, RunListener.SILENT);
    line("own study", result.replicates(), result.failures(), result.focus().measure());
    for (DisplayTable table : result.tables()) {
      if (table.name().startsWith("own")) {
        line("table", table.name(), table.title());
        table.grid().forEach(row -> line(" ", row));
      }
    }
    for (Comparison comparison : result.comparisons()) {
      line("verdict", comparison.ours().value(), comparison.verdict(), comparison.reason());
    }
    for (Measure measure : ScreeningMeasures.all()) {
      Summary.Key key = new Summary.Key("noise2", "y", "screened", "all", measure.name());
      line(measure.name(), result.summary().get(key).value(), result.summary().get(key).mcse());
    }
    Lab.Results tables = new Lab.Results(result.folder());
    line("summary", tables.summary().rowCount(), tables.summary().columnNames());
    line("pairs", tables.pairs().rowCount(), tables.pairs().columnNames());
  }

  private void reportStoppedRun() {
    Path folder = scratch.resolve("stopped");
    AtomicInteger done = new AtomicInteger();
    RunListener impatient =
        new RunListener() {
          @Override
          public void advanced(int replicates) {
            done.addAndGet(replicates);
          }

          @Override
          public boolean wantsToStop() {
            return done.get() >= 5;
          }
        };
    RunRequest request = RunRequest.of("line").out(folder).set("noise", "1").threads(1);
    try {
      Engine.run(new LineStudy(), request, impatient);
    } catch (CancellationException e) {
      line("stopped after", done.get());
    }
    Report report =
        Engine.partialReport(
            new LineStudy(), RunFolder.inspect(folder).orElseThrow(), folder, out::println);
    for (Report.Table table : report.tables()) {
      if (table.title().startsWith("Own table")) {
        table.cells().forEach(row -> line(" ", row));
      }
    }
  }

  private <D> void driveExperiment(Experiment<D> experiment) {
    Streams streams = new Streams(1, "base", 1);
    Replicate<D> replicate = experiment.simulate(streams);
    line("jolts", experiment.layout().cells().size(), experiment.baseline());
    line("truth", replicate.truth().length, total(replicate.truth()));
    for (Contender<D> contender : experiment.contenders()) {
      if (List.of("direct", "cs-fv", "cs").contains(contender.name())) {
        Estimates estimates =
            contender
                .factory()
                .apply(name -> null)
                .estimate(replicate.data(), streams.own(contender.name()));
        line(contender.name(), contender.isOracle(), describe(estimates, replicate.truth()));
      }
    }
    for (Question question : experiment.questions(replicate.data())) {
      double[] direct = question.areas().values("estimate");
      Sheet units = question.sample().get().orElseThrow();
      line("question", question.total(), total(direct), units.rows(), total(units.values("y")));
      line(
          "completed", total(experiment.complete(replicate.data(), Estimates.of(direct)).values()));
    }
    RunRequest request = RunRequest.of("jolts").addEstimator("mine", inputs.resolve("Shrunk.java"));
    try (AddedEstimators added = AddedEstimators.load(request, () -> false)) {
      Contender<D> mine =
          AddedEstimators.contender("mine", added.estimators().get("mine"), experiment);
      Estimates estimates =
          mine.factory().apply(name -> null).estimate(replicate.data(), streams.own("mine"));
      line("added", added.hashes(), estimates.values()[0], total(estimates.values()));
    }
  }

  private void useModels() {
    Streams streams = new Streams(2, "base", 1);
    Settings settings = Settings.of(new LineStudy().settings());
    Replicate<AreaData> replicate = new LineExperiment(settings).simulate(streams);
    Map<String, Estimator<AreaData>> gaussian =
        GaussianSettings.estimators(settings, true, ChainPlan.STUDY);
    gaussian.forEach(
        (name, estimator) ->
            line(
                name,
                describe(
                    estimator.estimate(replicate.data(), streams.own(name)), replicate.truth())));

    List<CountData.Area> areas = new ArrayList<>();
    double[] counts = new double[DOMAINS];
    for (int domain = 0; domain < DOMAINS; domain++) {
      counts[domain] = Math.rint(100 * replicate.data().estimates()[domain]);
      areas.add(
          new CountData.Area(
              0, CountData.Level.DOMAIN, "", counts[domain], 20 * counts[domain], 10, 5000));
    }
    CountData data =
        new CountData(
            areas, DesignMatrix.of(DOMAINS, true, Map.of("x", LineExperiment.covariate())));
    Estimator<CountData> known =
        CountSettings.estimator(Settings.of(CountSettings.all("keep")), CountModel.Kind.CS_FV);
    line("counts", describe(known.estimate(data, streams.own("counts")), counts));
  }

  private void readStudyFiles() throws IOException {
    RunRequest census = StudyFile.read(inputs.resolve("census.yaml"));
    line("census", census.study(), census.seed(), census.replicates(), census.baseline());
    line("groups", census.groups(), census.settings().get("y"), census.settings().get("n"));
    Path printed =
        Files.writeString(scratch.resolve("jolts.yaml"), StudyPrinter.yaml(new JoltsStudy()));
    RunRequest jolts = StudyFile.read(printed);
    line("printed", jolts.study(), jolts.replicates(), jolts.seed(), jolts.grid());
    for (String key : List.of("region_domains", "beta", "variance", "zero_counts", "tau_scale")) {
      line(" ", key, jolts.settings().get(key));
    }
  }

  private void useMethods() {
    List<String> names = Fits.methods().stream().map(Method::name).toList();
    String known =
        "fh-eblup fh fh-v fhs fhsc fh-by-group fhcor mfh mfhcor fh-multivariate cs cs-fv mv";
    for (String name : known.split(" ")) {
      line("method", Fits.named(name.toUpperCase(Locale.ROOT)).name(), names.contains(name));
    }
    line("beta_sd", Settings.of(Fits.named("mfh").settings()).text("beta_sd"));
    line("beta_sd", Settings.of(Fits.named("fh-multivariate").settings()).text("beta_sd"));
    FitRequest request =
        FitRequest.of("fh-eblup", inputs.resolve("areas.csv"), scratch.resolve("fit"))
            .covariates("x")
            .set("textbook", "yes")
            .report(false);
    line("eblup", Lab.estimate(request, warning -> {}).doubleColumn("estimate").sum());
  }

  /** Says what a fit holds and that it is of the right size, whatever its draws were. */
  private static String describe(Estimates estimates, double[] truth) {
    double ratio = total(estimates.values()) / total(truth);
    TreeSet<String> columns = new TreeSet<>(estimates.columns().keySet());
    columns.retainAll(
        List.of("sd", "lower", "upper", Screening.P_VALUE, CountModel.SMOOTHED_VARIANCE));
    return estimates.values().length
        + " rows, "
        + columns
        + ", near: "
        + (ratio > 0.5 && ratio < 2);
  }

  private static double total(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).sum();
  }

  private void line(Object... parts) {
    List<String> words = new ArrayList<>();
    for (Object part : parts) {
      words.add(
          part instanceof Double number
              ? String.format(Locale.ROOT, "%.7g", number)
              : String.valueOf(part));
    }
    out.print(String.join(" ", words).stripTrailing() + "\n");
  }
}
