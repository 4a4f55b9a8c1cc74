package org.saelab.studies.testing;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.studies.RunRequest;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.UnitMethod;
import org.saelab.testing.Fixtures;

/** Every study, with settings that make one replicate quick. */
public final class SmallStudies {
  private SmallStudies() {}

  /** Returns the settings by study. */
  public static Map<String, Map<String, String>> all() {
    Map<String, Map<String, String>> studies = new LinkedHashMap<>();
    studies.put("jolts", Map.of());
    studies.put("jolts-monthly", Map.of("establishments", "6000", "regime", "steady"));
    studies.put("aspep", Map.of("governments", "500"));
    studies.put("aspep-bayes", Map.of("governments", "500", "psi", "sample"));
    studies.put("deviation", Map.of("b", "1", "lambda", "4", "domains", "40"));
    studies.put("ces", Map.of("domain_share", "0.02", "most_draws", "1000"));
    studies.put("ncs", Map.of("occupations", "22", "establishments", "2", "predictions", "no"));
    studies.put("molina-rao", Map.of("n", "10"));
    studies.put(
        "census",
        Map.of(
            "data", Fixtures.inCheckout("examples/schools.csv").toString(),
            "domain", "county",
            "y", "api00",
            "auxiliary", "api99",
            "strata", "type",
            "n", "100"));
    return studies;
  }

  /** Tells whether a method estimates only the share of units that have some trait. */
  public static boolean needsBinaryY(String name) {
    return Methods.catalogue().named(name) instanceof UnitMethod method
        && method.uses().contains(UnitMethod.Use.BINARY);
  }

  /** Returns the request for one replicate of some estimators, without a report. */
  public static RunRequest request(String study, Path out, String... estimators) {
    RunRequest request =
        RunRequest.of(study).replicates(1).report(false).out(out).estimators(List.of(estimators));
    all().get(study).forEach(request::set);
    return request;
  }
}
