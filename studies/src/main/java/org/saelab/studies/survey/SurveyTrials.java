package org.saelab.studies.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.population.InputException;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.studies.definition.ColumnGroups;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.measures.MseBias;
import org.saelab.studies.measures.ReliableShare;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.SampleDesign;
import org.saelab.studies.survey.generator.BuiltInGenerators;
import org.saelab.studies.survey.generator.CorrelatedAreas;
import org.saelab.studies.survey.settings.DesignSettings;
import org.saelab.studies.survey.settings.SurveySettings;
import org.saelab.tables.Table;
import org.saelab.tables.maps.BorderRule;
import org.saelab.tables.maps.Neighbours;

/** Puts one scenario of a survey study together from its population, design and targets. */
final class SurveyTrials {
  private final Settings settings;
  private final Inputs inputs;
  private final Parameters parameters;
  private final Streams first;
  private final Predicate<Setting<?>> isVaried;

  /** Takes a scenario's settings, and what tells whether the grid varies a setting. */
  SurveyTrials(Settings given, Inputs inputs, Predicate<Setting<?>> isVaried) {
    this.isVaried = isVaried;
    this.inputs = inputs;
    parameters = ParameterKeys.of(given.texts());
    settings = withParameters(given);
    first = new Streams(inputs.seed(), "", 1);
  }

  /** A parameter also sets what is built in and has its name, so that one grid can vary both. */
  private Settings withParameters(Settings given) {
    List<Setting<?>> builtIn =
        new ArrayList<>(List.of(SurveySettings.N, SurveySettings.PSUS, SurveySettings.LINE));
    if (!given.texts().getOrDefault(BuiltInGenerators.GENERATOR.key(), "").isEmpty()) {
      builtIn.addAll(BuiltInGenerators.SETTINGS);
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (Setting<?> setting : builtIn) {
      String key = setting.key();
      if (parameters.names().contains(key) && usesBuiltIn(setting, given)) {
        if (!given.isDefault(key)) {
          throw new InputException(
              key
                  + " is both a parameter and a setting. Leave the setting out, and the parameter"
                  + " sets it.");
        }
        values.put(key, parameters.text(key));
      }
    }
    return given.with(values);
  }

  private boolean usesBuiltIn(Setting<?> setting, Settings given) {
    if (setting.equals(SurveySettings.LINE)) {
      return given.get(SurveySettings.TARGETS).matches(".*(headcount|poverty_gap).*");
    }
    boolean isOfDesign = setting.equals(SurveySettings.N) || setting.equals(SurveySettings.PSUS);
    return !isOfDesign
        || inputs.code(SurveySettings.DESIGN_FILE, given, SampleDesign.class).isEmpty();
  }

  /** Samples a user's census. */
  Trial<?> ofCensus() {
    SurveySettings.require(
        settings,
        "a study of a census",
        List.of(SurveySettings.DATA, SurveySettings.DOMAIN, SurveySettings.Y));
    Roles roles = unitRoles(List.of());
    Path data = settings.get(SurveySettings.DATA);
    List<String> expected = List.of(roles.domain(), roles.y());
    Table whole =
        inputs.once("census", Table.class, () -> inputs.reader().readMain(data, expected));
    List<String> numbers = new ArrayList<>(roles.numbers());
    numbers.addAll(new DesignSettings(settings).namedColumns());
    Table table = whole.withoutMissing(numbers, roles.codes(), row -> true);
    if (table.rowCount() == 0) {
      throw new InputException(table.name() + ": there is a header, but no row to sample.");
    }
    return ofUnits(new TableColumns(table), null, roles);
  }

  /** Samples a generated population of units. */
  Trial<?> ofGeneratedUnits() {
    StudyGenerator generator = new StudyGenerator(settings, parameters, inputs);
    settings.refuseChanged(List.of(SurveySettings.PERIOD), "on a study with a design");
    Roles roles = unitRoles(generator.usualAuxiliary());
    SheetColumns columns = generator.generate(first);
    roles.requireHidden(
        columns,
        roles.y(),
        List.of(
            roles.size(), roles.strata(), roles.psu(), roles.group(), Optional.of(roles.domain())));
    return ofUnits(columns, generator.isRedrawn() ? generator : null, roles);
  }

  /** Takes each domain's truth and direct estimate from the generator. */
  Trial<?> ofGeneratedAreas() {
    List<Setting<?>> ofUnits = new ArrayList<>(SurveySettings.SHARED);
    ofUnits.removeAll(
        List.of(
            SurveySettings.DOMAIN,
            SurveySettings.Y,
            SurveySettings.GROUP,
            SurveySettings.AUXILIARY,
            SurveySettings.N,
            SurveySettings.PSUS));
    ofUnits.add(SurveySettings.RESAMPLE);
    StudyGenerator generator = new StudyGenerator(settings, parameters, inputs);
    Roles roles = Roles.of(settings, generator.usualAuxiliary());
    SheetColumns columns = generator.generate(first);
    AreaSimulator.requireAreas(columns, roles);
    settings.refuseChanged(
        ofUnits, "without a design, as the generator gives the truth and the direct estimates");
    boolean isBuiltIn = generator.isAreaLevelModel();
    if (!generator.isRedrawn() && !isBuiltIn) {
      throw new InputException(
          "without a design, redraw: false would make every replicate the same. Fix the truth"
              + " within the generator instead.");
    }
    Domains domains = new Domains(columns.codes(roles.domain()).labels());
    GroupColumn column = new GroupColumn(inputs.groupBy(), columns, roles.domain(), domains);
    Function<Streams, SheetColumns> populations =
        streams -> streams.replicate() == 1 ? columns : column.checked(generator.generate(streams));
    return trial(
        new AreaSimulator(
            populations,
            roles,
            domains,
            isBuiltIn && settings.get(CorrelatedAreas.PERIODS) > 1
                ? Optional.of("period")
                : settings.find(SurveySettings.PERIOD),
            isBuiltIn ? generator.map() : neighbours(domains)),
        List.of(roles.y()),
        domains,
        column.groups(streams -> column.checked(generator.generate(streams))));
  }

  /** Takes the first population, and the generator of the others unless it is fixed. */
  private Trial<?> ofUnits(Columns columns, @Nullable StudyGenerator redrawn, Roles roles) {
    Domains domains = new Domains(columns.codes(roles.domain()).labels());
    GroupColumn column = new GroupColumn(inputs.groupBy(), columns, roles.domain(), domains);
    List<Target> targets = Targets.of(settings, roles.y(), parameters, inputs);
    Optional<SampleDesign> scripted = design();
    String source =
        settings.find(SurveySettings.DESIGN_FILE).map(Path::toString).orElse("the design");
    boolean keepsSample =
        settings.texts().getOrDefault(SurveySettings.RESAMPLE.key(), "").equals("false");
    Function<Columns, SurveySimulator.Population> prepare =
        own -> {
          Frame frame = new Frame(own, roles, domains);
          Sampler sampler =
              scripted.isPresent()
                  ? new ScriptedSampler(scripted.get(), source, parameters, frame)
                  : BuiltInDesigns.of(settings, frame, inputs.reader());
          return SurveySimulator.Population.of(
              frame, keepsSample ? streams -> sampler.draw(first) : sampler, targets);
        };
    SurveySimulator.Population fixed = prepare.apply(columns);
    warnIfMinimumMissesDomains(fixed.frame());
    if (isPlainCensus()) {
      DesignMatrix.of(domains.count(), true, fixed.frame().covariates(targets.get(0)))
          .requireEstimable(IntStream.range(0, domains.count()).toArray());
    }
    Function<Streams, SurveySimulator.Population> populations =
        streams ->
            redrawn == null ? fixed : prepare.apply(column.checked(redrawn.generate(streams)));
    // A fault in the first sample is found here, before the folder is made.
    new SurveySimulator(streams -> fixed, targets, domains.names(), settings, isPlainCensus(), null)
        .simulate(first);
    return trial(
        new SurveySimulator(
            populations, targets, domains.names(), settings, isPlainCensus(), neighbours(domains)),
        targets.stream().map(Target::name).toList(),
        domains,
        column.groups(
            streams -> {
              if (redrawn != null) {
                column.checked(redrawn.generate(streams));
              }
            }));
  }

  /** A minimum in strata that cut across the domains promises a domain nothing. */
  private void warnIfMinimumMissesDomains(Frame frame) {
    if (new DesignSettings(settings).usesMinimum() && !frame.areStrataWithinDomains()) {
      String warning =
          "the minimum holds in each stratum of '%s', so a domain may get less. For a minimum in"
              + " each domain, set strata to '%s'.";
      inputs
          .reader()
          .warn(warning.formatted(settings.get(SurveySettings.STRATA), frame.roles.domain()));
    }
  }

  private Trial<?> trial(
      Simulator<?> simulator, List<String> variables, Domains domains, ColumnGroups groups) {
    List<String> shown = new ArrayList<>(List.of("bias", "rmse", "coverage", "length"));
    List<Measure> measures = new ArrayList<>(Measures.COMMON);
    if (!isPlainCensus()) {
      shown.add(MseBias.MEASURE.name());
      measures.add(MseBias.MEASURE);
    }
    settings.find(SurveySettings.RELIABLE_CV).map(ReliableShare::under).ifPresent(measures::add);
    if (simulator instanceof AreaSimulator) {
      simulator.simulate(first);
    }
    return new Trial<>(
        simulator,
        SurveyScorecard.of(variables, domains.names()).measuring(measures).grouping(groups),
        new SurveyDisplay(variables, shown));
  }

  private @Nullable Neighbours neighbours(Domains domains) {
    Path file = settings.find(SurveySettings.NEIGHBOURS).orElse(null);
    if (file == null) {
      return null;
    }
    BorderRule borders = SurveySettings.borders(settings);
    return inputs.once(
        "neighbours " + file + domains.names(),
        Neighbours.class,
        () -> Neighbours.read(file, borders, domains.names(), inputs.reader()));
  }

  private Roles unitRoles(List<String> usualAuxiliary) {
    Roles roles = Roles.of(settings, usualAuxiliary);
    if (design().isEmpty()) {
      DesignSettings chosen = new DesignSettings(settings);
      chosen.check(isVaried);
      Roles stratified = chosen.stratifiesByDomain() ? roles.withDomainsAsStrata() : roles;
      return chosen.usesSizes() ? stratified : stratified.withoutSize();
    }
    settings.refuseChanged(
        List.of(
            SurveySettings.DESIGN,
            SurveySettings.N,
            SurveySettings.PSUS,
            SurveySettings.ALLOCATION,
            SurveySettings.ALLOCATE_BY,
            SurveySettings.POWER,
            SurveySettings.MINIMUM,
            SurveySettings.BALANCE,
            SurveySettings.FIRST_STAGE),
        "on a design that is a script; give it under parameters");
    return roles;
  }

  private Optional<SampleDesign> design() {
    return inputs.code(SurveySettings.DESIGN_FILE, settings, SampleDesign.class);
  }

  private boolean isPlainCensus() {
    return settings.texts().containsKey(SurveySettings.DATA.key())
        && settings.find(SurveySettings.TARGETS).isEmpty();
  }
}
