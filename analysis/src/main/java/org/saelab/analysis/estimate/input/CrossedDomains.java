package org.saelab.analysis.estimate.input;

import java.util.ArrayList;
import java.util.List;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;

/**
 * Domains that are named by several columns, as in --domain region,district. Their codes are a
 * derived column, whose header is that list.
 */
public final class CrossedDomains {
  private CrossedDomains() {}

  /** Returns a reader that also derives the domains' codes, if the request crosses columns. */
  public static TableReader reader(EstimateRequest request, TableReader reader) {
    String list = ColumnRoles.header(request, "domain");
    if (!list.contains(",")) {
      return reader;
    }
    List<String> headers = List.of(list.split(",", -1));
    Table shape = reader.streamMain(request.file(), headers).shape();
    // A header that itself has a comma wins.
    if (shape.find(list) >= 0) {
      return reader;
    }
    headers.forEach(shape::column);
    return reader.with(derive(reader.steps(), list));
  }

  /** Adds the step for a population whose domains have columns of their own. */
  public static TableSteps ofPopulation(EstimateRequest request, TableSteps steps) {
    String list = ColumnRoles.header(request, "population_domain");
    return list.contains(",") ? derive(steps, list) : steps;
  }

  private static TableSteps derive(TableSteps steps, String list) {
    List<String> names = new ArrayList<>();
    for (String header : list.split(",", -1)) {
      names.add("`" + header.strip() + "`");
    }
    return steps.derive("`%s`=cross(%s)".formatted(list, String.join(",", names)));
  }
}
