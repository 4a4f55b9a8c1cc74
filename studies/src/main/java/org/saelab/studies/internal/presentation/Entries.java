package org.saelab.studies.internal.presentation;

import java.util.List;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.results.table.DisplayTable;

/** The cells and columns of tables. */
public final class Entries {
  private Entries() {}

  /** Returns a posterior mean with its Monte Carlo error. */
  public static DisplayTable.Entry ofMean(Marginal posterior) {
    boolean differsFromPublished = false;
    return new DisplayTable.Entry(
        posterior.mean(), posterior.mcse(), Double.NaN, differsFromPublished);
  }

  public static List<DisplayTable.Column> plainColumns(List<String> headers, int decimals) {
    return headers.stream().map(header -> DisplayTable.Column.plain(header, decimals)).toList();
  }
}
