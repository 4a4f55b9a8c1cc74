package org.saelab.studies.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.saelab.analysis.estimate.options.AreaFileOptions;
import org.saelab.core.request.Options;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.SamplingRho;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.survey.settings.SurveySettings;
import org.saelab.tables.maps.BorderRule;

/**
 * The settings of the study compare. Its folder holds the options of a {@link CompareRequest} in
 * this form, and the file is read by them again when the run is resumed or reported.
 */
final class ThinningSettings {
  static final Setting<Path> DATA =
      Setting.path("data", "the direct estimates: a row for each domain");
  static final Setting<Double> EPSILON =
      Setting.number(
          "epsilon", "0.7", 0.05, 0.95, "the share of the information that the methods get");
  static final Setting<String> VARIANCES =
      Setting.choice(
          "variances",
          "the variances by which the estimates are split",
          "auto",
          "given",
          "smoothed");
  static final Setting<String> TRANSFORM =
      Setting.choice(
          "transform",
          "the scale on which all is split, fitted and scored",
          "none",
          "log",
          "arcsine");
  static final Setting<String> COVARIATES =
      Setting.text("covariates", "", "the covariates, as in --covariates");
  static final Setting<String> INTERCEPT =
      Setting.choice("intercept", "whether the models have one", "true", "false");
  static final Setting<Double> CONFIDENCE =
      Setting.number(
          "confidence", "", 0.5, 0.9999, "the level of the margins of error in the role moe");
  static final Setting<Double> TOLERANCE =
      Setting.number("border_tolerance", "", 0, 1e15, "the widest gap between neighbours in a map");
  static final Setting<String> CORNERS =
      Setting.choice(
          "corners", "whether areas that meet in a point are neighbours", "false", "true");

  /** The roles that only some methods need. Naming a column makes the file need it. */
  static final Map<String, Need<?>> OPTIONAL_ROLES =
      new TreeMap<>(Map.of("group", Need.GROUPS, "period", Need.PERIODS));

  private static final List<String> ROLES =
      List.of(
          "domain",
          "estimate",
          "variance",
          "se",
          "moe",
          "n",
          "n_eff",
          "effective_n",
          "df",
          "inflation",
          "exact",
          "statistic",
          "smoothed",
          "units",
          "group",
          "period");

  private ThinningSettings() {}

  static Setting<String> column(String role) {
    return Setting.text("column_" + role, "", "the header of the role " + role);
  }

  static List<Setting<?>> all() {
    List<Setting<?>> all =
        new ArrayList<>(
            List.of(
                DATA,
                EPSILON,
                VARIANCES,
                FileSettings.VARIANCE_COVARIATES,
                SamplingRho.SETTING,
                TRANSFORM,
                COVARIATES,
                INTERCEPT,
                CONFIDENCE,
                SurveySettings.NEIGHBOURS,
                SurveySettings.MAP_KEY,
                TOLERANCE,
                CORNERS,
                Textbook.SETTING));
    ROLES.forEach(role -> all.add(column(role)));
    return all;
  }

  /** Returns the settings that a request amounts to. Those of --set come last, and so prevail. */
  static Map<String, String> of(CompareRequest request) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String method : request.methods()) {
      Set<Need<?>> needs =
          UserFiles.isCode(method) ? Set.of() : Methods.catalogue().named(method).needs();
      OPTIONAL_ROLES.forEach(
          (role, need) -> {
            if (needs.contains(need)) {
              values.put(column(role).key(), role);
            }
          });
    }
    AreaFileOptions model = request.model();
    values.put(DATA.key(), request.file().toString());
    values.put(COVARIATES.key(), model.terms());
    values.put(INTERCEPT.key(), String.valueOf(!model.noIntercept()));
    values.put(CONFIDENCE.key(), Objects.toString(model.confidence(), ""));
    values.put(TRANSFORM.key(), Objects.toString(request.transform(), ""));
    values.put(EPSILON.key(), Objects.toString(request.epsilon(), ""));
    values.put(VARIANCES.key(), request.smoothVariances() ? "smoothed" : "");
    values.values().removeIf(String::isEmpty);
    // The options of a map and their settings have the same keys.
    Options.given(request.map()).forEach((key, value) -> values.put(key, value.toString()));
    model
        .column()
        .forEach((role, header) -> values.put(column(role.toLowerCase(Locale.ROOT)).key(), header));
    values.putAll(request.set());
    return values;
  }

  static FitRequest request(Settings settings) {
    SurveySettings.require(settings, "compare", List.of(DATA));
    FitRequest request =
        FitRequest.of("compare", settings.get(DATA), Path.of(""))
            .covariates(settings.text(COVARIATES.key()))
            .intercept(settings.get(INTERCEPT).equals("true"))
            .transform(settings.get(TRANSFORM));
    settings.find(CONFIDENCE).ifPresent(request::confidence);
    ROLES.forEach(
        role -> settings.find(column(role)).ifPresent(header -> request.column(role, header)));
    return request;
  }

  static BorderRule borders(Settings settings) {
    return new BorderRule(
        settings.text(SurveySettings.MAP_KEY.key()),
        settings.find(TOLERANCE).orElse(Double.NaN),
        settings.get(CORNERS).equals("true"));
  }
}
