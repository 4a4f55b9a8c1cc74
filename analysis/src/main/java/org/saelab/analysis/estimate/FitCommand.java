package org.saelab.analysis.estimate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.survey.LonePsu;
import org.saelab.methods.settings.Textbook;
import org.saelab.reports.fit.Reliability;
import org.saelab.tables.maps.MapFile;

/**
 * The words of the command that repeats a fit. A folder is known by a hash of them, so their order
 * and spelling never change.
 */
final class FitCommand {
  private final List<String> words = new ArrayList<>();

  private FitCommand(
      EstimateRequest request,
      String mapKey,
      Map<String, String> columns,
      Map<String, String> settings) {
    EstimateRequest.Units units = request.units();
    DesignOptions design = units.design();
    EstimateRequest.Joint joint = request.joint();
    words.addAll(List.of("saelab", "estimate", request.method(), request.file().toString()));
    add("--covariates", request.model().terms());
    add("--no-intercept", request.model().noIntercept());
    columns.forEach((role, header) -> add("--column", role + "=" + header));
    add("--covariance", request.covariance());
    if (units.population() != null || request.transform().matches("log|logit|arcsine")) {
      add("--transform", request.transform());
    }
    add("--population", units.population());
    add("--indicators", String.join(",", units.indicators()));
    add("--strata", design.strata());
    add("--psu", design.psu());
    add("--fpc", design.fpc());
    add("--lone-psu", design.lonePsu() == LonePsu.FAIL ? null : design.lonePsu().label());
    add("--neighbours", request.neighbours().neighbours());
    words.addAll(request.neighbours().borders().withKey(mapKey).flags());
    if (joint.benchmark() != null) {
      add("--benchmark", joint.benchmark());
      add("--benchmark-method", joint.benchmarkKind().name().toLowerCase(Locale.ROOT));
    }
    add("--probability", design.probability());
    add("--aggregate", String.join(",", joint.aggregate()));
    add("--ranks", joint.ranks());
    add("--priors", request.priors() == EstimateRequest.Priors.SCALED ? null : "published");
    add("--chains", request.chains() == EstimateRequest.USUAL_CHAINS ? null : request.chains());
    add("--draws", request.draws());
    add("--seed", request.seed() == 1 ? null : request.seed());
    settings.forEach((key, value) -> add("--set", key + "=" + value));
    add("--confidence", request.model().confidence());
    words.addAll(request.files().readOptions().flags());
    words.addAll(request.files().steps().flags());
  }

  /**
   * Returns the command but for its publication, with any textbook=yes that the fit has taken from
   * its folder.
   */
  static List<String> shown(FitInput input) {
    EstimateRequest request = input.request();
    Map<String, String> settings = new LinkedHashMap<>(request.set());
    if (input.isTextbook() && !Textbook.isAmong(settings.keySet())) {
      settings.put(Textbook.KEY, "yes");
    }
    FitCommand command =
        new FitCommand(request, request.neighbours().mapKey(), request.columns(), settings);
    double cv = request.display().cvThreshold();
    command.add("--map", request.display().map());
    command.add("--cv-threshold", cv == Reliability.USUAL_THRESHOLD ? null : Numbers.full(cv));
    command.add("--title", request.display().title());
    return command.words;
  }

  /**
   * Returns the part that decides the results, and so identifies them. It names textbook only when
   * that is no, as a folder from before that setting holds the textbook's fit.
   *
   * @param hasTextbook whether the method has that setting
   */
  static List<String> deciding(FitInput input, boolean hasTextbook) {
    EstimateRequest request = input.request();
    Map<String, String> settings = new LinkedHashMap<>(request.set());
    if (hasTextbook) {
      settings.keySet().removeIf(Textbook::isKey);
      if (!input.isTextbook()) {
        settings.put(Textbook.KEY, "no");
      }
    }
    Path neighbours = request.neighbours().neighbours();
    boolean isKeyOfMapAlone =
        request.display().map() != null
            && (neighbours == null || !MapFile.open(neighbours, input.reader()).isMap());
    Map<String, String> columns = request.columns();
    columns.keySet().removeIf("name"::equalsIgnoreCase);
    String mapKey = isKeyOfMapAlone ? "" : request.neighbours().mapKey();
    return new FitCommand(request, mapKey, columns, settings).words;
  }

  /** Adds an option, unless it is null, blank or off. */
  private void add(String flag, @Nullable Object value) {
    if (value instanceof Boolean isOn) {
      words.addAll(isOn ? List.of(flag) : List.of());
    } else if (value != null && !value.toString().isEmpty()) {
      words.addAll(List.of(flag, value.toString()));
    }
  }
}
