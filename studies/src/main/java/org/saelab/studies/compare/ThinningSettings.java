package org.saelab.studies.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.SamplingRho;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.survey.settings.SurveySettings;
import org.saelab.tables.maps.BorderRule;

/** The settings of the study compare, and the request to read a file that they amount to. */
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
