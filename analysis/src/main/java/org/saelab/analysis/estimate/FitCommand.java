package org.saelab.analysis.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.core.request.Options;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.fit.FitRequest;
import org.saelab.tables.maps.BorderRule;
import org.saelab.tables.maps.MapFile;

/** The command that repeats a fit. */
final class FitCommand {
  private FitCommand() {}

  /**
   * Returns the command but for its publication, with any textbook=yes that the fit has taken from
   * its folder.
   */
  static List<String> withReportOptions(FitInput input) {
    FitRequest request = input.request();
    Map<String, String> settings = new LinkedHashMap<>(request.settings);
    if (Textbook.isOn(input.settings()) && !Textbook.isAmong(settings.keySet())) {
      settings.put(Textbook.KEY, "yes");
    }
    List<String> words = of(request, request.borders, request.columns, settings);
    words.addAll(request.reportOptions.flags());
    return words;
  }

  /**
   * Returns the part that decides the results, and so identifies them. It names textbook only when
   * that is no, as a folder from before that setting holds the textbook's fit.
   *
   * @param hasTextbook whether the method has that setting
   */
  static List<String> deciding(FitInput input, boolean hasTextbook) {
    FitRequest request = input.request();
    Map<String, String> settings = new LinkedHashMap<>(request.settings);
    if (hasTextbook) {
      settings.keySet().removeIf(Textbook::isKey);
      if (!Textbook.isOn(input.settings())) {
        settings.put(Textbook.KEY, "no");
      }
    }
    boolean isKeyOfMapAlone =
        request.reportOptions.map() != null
            && (request.neighbours == null
                || !MapFile.open(request.neighbours, input.reader()).isMap());
    Map<String, String> columns = new LinkedHashMap<>(request.columns);
    columns.keySet().removeIf("name"::equalsIgnoreCase);
    return of(
        request,
        isKeyOfMapAlone ? request.borders.withKey("") : request.borders,
        columns,
        settings);
  }

  private static List<String> of(
      FitRequest request,
      BorderRule borders,
      Map<String, String> columns,
      Map<String, String> settings) {
    List<String> words =
        new ArrayList<>(List.of("saelab", "estimate", request.method, request.file.toString()));
    BiConsumer<Boolean, List<String>> option =
        (given, more) -> words.addAll(given ? more : List.of());
    option.accept(!request.covariates.isEmpty(), List.of("--covariates", request.covariates));
    option.accept(!request.intercept, List.of("--no-intercept"));
    columns.forEach((role, header) -> words.addAll(List.of("--column", role + "=" + header)));
    option.accept(
        request.covariance != null, List.of("--covariance", String.valueOf(request.covariance)));
    option.accept(
        request.logTransform
            || request.transform.equals("arcsine")
            || (request.population != null && !request.transform.isEmpty()),
        List.of("--transform", request.transform));
    option.accept(
        request.population != null, List.of("--population", String.valueOf(request.population)));
    option.accept(
        !request.indicators.isEmpty(),
        List.of("--indicators", String.join(",", request.indicators)));
    words.addAll(Options.words(Options.with(request.design, "probability", null)));
    option.accept(
        request.neighbours != null, List.of("--neighbours", String.valueOf(request.neighbours)));
    words.addAll(borders.flags());
    option.accept(
        request.benchmark != null,
        List.of(
            "--benchmark",
            String.valueOf(request.benchmark),
            "--benchmark-method",
            request.benchmarkKind.name().toLowerCase(Locale.ROOT)));
    option.accept(
        request.probability != null, List.of("--probability", String.valueOf(request.probability)));
    option.accept(
        !request.aggregates.isEmpty(),
        List.of("--aggregate", String.join(",", request.aggregates)));
    option.accept(request.ranks, List.of("--ranks"));
    option.accept(!request.scaledPriors, List.of("--priors", "published"));
    option.accept(
        request.chains != FitRequest.USUAL_CHAINS,
        List.of("--chains", String.valueOf(request.chains)));
    request.draws.ifPresent(count -> words.addAll(List.of("--draws", String.valueOf(count))));
    option.accept(request.seed != 1, List.of("--seed", String.valueOf(request.seed)));
    settings.forEach((key, value) -> words.addAll(List.of("--set", key + "=" + value)));
    request.confidence.ifPresent(
        level -> words.addAll(List.of("--confidence", String.valueOf(level))));
    words.addAll(request.readOptions.flags());
    words.addAll(request.steps.flags());
    return words;
  }
}
