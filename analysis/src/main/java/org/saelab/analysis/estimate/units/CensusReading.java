package org.saelab.analysis.estimate.units;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.estimate.covariates.TermReader;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.analysis.estimate.input.TotalRows;
import org.saelab.core.Workers;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.unit.ClusterSizes;
import org.saelab.estimators.unit.DomainMeans;
import org.saelab.estimators.unit.ebp.CensusDomain;
import org.saelab.population.InputException;
import org.saelab.studies.spi.UnitMethod;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;
import org.saelab.tables.TableStream;
import org.saelab.tables.cells.TotalNames;

/**
 * Streams a population with a row for each unit, or for each pattern of covariates with its number
 * of units. It keeps only the covariates, or only their sums.
 */
final class CensusReading {
  private static final int NAMED = 8;
  private static final int MOST_DOMAINS = 1_000_000;

  /** What is gathered of one domain. */
  private final class Domain {
    final double[] sums = new double[terms.width()];
    final CensusDomain.Builder census = new CensusDomain.Builder(terms.terms());
    long units;
    long dropped;
    int lastLine;
    final CensusClusters.Tally tally;

    final boolean isSampled;

    Domain(String name) {
      isSampled = sampledDomains.contains(name);
      tally = clusters.tally(name);
    }
  }

  private final FitInput input;
  private final TableStream stream;
  private final Table shape;
  private final TermReader terms;
  private final CensusChecks checks;
  private final CensusClusters clusters;
  private final Set<String> sampledDomains;
  private final boolean keepsUnits;
  private final int domainColumn;
  private final int idColumn;
  private final int sizeColumn;
  private final int countColumn;
  private final Map<String, Domain> domains = new HashMap<>();

  private final SampleLinks links;

  CensusReading(
      FitInput input,
      TableStream stream,
      RoleTable roles,
      Set<UnitMethod.Use> uses,
      DesignMatrix x,
      SampleClusters sampleClusters) {
    this.input = input;
    this.stream = stream;
    shape = stream.shape();
    RoleTable sample = input.data();

    clusters = new CensusClusters(sampleClusters, sample, shape);
    terms =
        new TermReader(
            input.termsOfUnits(), input.request().model().hasIntercept(), shape, sample.table());
    sampledDomains = new HashSet<>(List.of(sample.codes("domain")));
    keepsUnits = uses.contains(UnitMethod.Use.CENSUS);
    domainColumn = roles.column("population_domain");
    countColumn = roles.has("units") ? roles.column("units") : -1;
    boolean mayLink = uses.contains(UnitMethod.Use.BINARY) && countColumn < 0;
    boolean isLinked =
        uses.contains(UnitMethod.Use.LINKS)
            || (mayLink
                && isNamed(sample, "id", sample.has("id"))
                && isNamed(sample, "population_id", roles.has("population_id")));
    idColumn = isLinked ? roles.column("population_id") : -1;
    String withoutLinks = mayLink ? "give --column id= with no header" : "use census-ebp";
    checks = new CensusChecks(x, withoutLinks);
    boolean isSized = isNamed(roles, "size", roles.has("size"));
    sizeColumn = keepsUnits && isSized ? roles.column("size") : -1;
    if (sizeColumn >= 0
        && !roles.isGiven("size")
        && terms.columns().anyMatch(column -> column == sizeColumn)) {
      input.warn(
          "the covariate 'size' is also taken as the number of people in each unit. If it is not"
              + " that, give --column size= with no header.");
    }
    links = new SampleLinks(sample, idColumn, withoutLinks);
  }

  /** Tells whether --column gives a role a header, or else whether its usual column is there. */
  private static boolean isNamed(RoleTable roles, String role, boolean isThere) {
    return roles.isGiven(role) ? !roles.header(role).isEmpty() : isThere;
  }

  PopulationTable read() {
    IntStream own =
        IntStream.of(domainColumn, idColumn, sizeColumn, countColumn).filter(column -> column >= 0);
    stream.read(
        IntStream.concat(IntStream.concat(own, clusters.columns()), terms.columns()),
        input.threads(),
        Rows::new,
        Rows::add);
    leaveOutTotal();
    warnOfDropped();
    domains.values().removeIf(domain -> domain.units == 0);
    if (domains.isEmpty()) {
      boolean isFiltered = !input.reader().steps().conditions().isEmpty();
      throw new InputException(
          shape.name()
              + ": there is no usable row"
              + (isFiltered
                  ? " that satisfies --where. Check that its columns are coded as the sample's."
                  : "."));
    }
    if (domains.size() > 1 && domains.values().stream().allMatch(domain -> domain.units == 1)) {
      throw new InputException(
          shape.name()
              + ": every domain has one row. If these are the domains' means, name the column of"
              + " their numbers of units with --column units=HEADER.");
    }
    terms.requireAllSeen(shape.name());
    terms.covariates().forEach(covariate -> covariate.requireAlike(shape.name(), input::inform));
    checks.requireLinksAlike(shape.name());
    checks.warn(shape.name(), input::warn);
    List<String> names = domains.keySet().stream().sorted().toList();
    Map<String, DoubleArrayList> linked = links.sizesByDomain(shape.name(), domains.keySet());
    DomainMeans means = new DomainMeans(new double[names.size()], new double[names.size()][]);
    ClusterSizes clusterSizes = clusters.sizes(names, input::warn);
    CensusDomain[] census = new CensusDomain[keepsUnits ? names.size() : 0];
    List<@Nullable Domain> gathered = new ArrayList<>(names.stream().map(domains::get).toList());
    domains.clear();
    Workers.forEachIndex(
        gathered.size(),
        input.threads(),
        d -> {
          Domain domain = Objects.requireNonNull(gathered.set(d, null));
          means.units()[d] = (double) domain.units;
          means.means()[d] =
              Arrays.stream(domain.sums).map(sum -> sum / (double) domain.units).toArray();
          if (!clusterSizes.areNamed(d)) {
            domain.census.forgetClusters();
          }
          if (keepsUnits) {
            census[d] =
                domain.census.build(
                    linked.getOrDefault(names.get(d), new DoubleArrayList()).toDoubleArray());
          }
        });
    return new PopulationTable(
        shape.name(),
        names,
        means,
        clusterSizes,
        List.of(census),
        sizeColumn < 0 ? "" : shape.headers().get(sizeColumn),
        links.sizes,
        /* hasOnlyMeans= */ false);
  }

  /** A lone row called Total, in which nobody is sampled, is no domain. */
  private void leaveOutTotal() {
    for (String name : domains.keySet().stream().filter(TotalNames::isTotal).sorted().toList()) {
      Domain domain = Objects.requireNonNull(domains.get(name));
      if (domain.units + domain.dropped == 1 && !domain.isSampled) {
        input.warn(TotalRows.notice(shape.name(), domain.lastLine, 1));
        domains.remove(name);
      }
    }
  }

  private void warnOfDropped() {
    List<String> fallen = new ArrayList<>();
    long rows = 0;
    for (Map.Entry<String, Domain> entry : new TreeMap<>(domains).entrySet()) {
      Domain domain = entry.getValue();
      rows += domain.dropped;
      if (domain.dropped > 0 && !entry.getKey().isEmpty()) {
        fallen.add(
            "%s from %s to %s"
                .formatted(entry.getKey(), domain.units + domain.dropped, domain.units));
      }
    }
    if (rows > 0) {
      input.warn(
          "%s: %s of the rows lack a value, and are left out.".formatted(shape.name(), rows)
              + (fallen.isEmpty()
                  ? ""
                  : " So N fell in %s of the domains: %s%s."
                      .formatted(
                          fallen.size(),
                          String.join(", ", fallen.subList(0, Math.min(NAMED, fallen.size()))),
                          fallen.size() > NAMED ? ", ..." : "")));
    }
  }

  /** A batch, which is parsed on any thread and then added in its turn. */
  private final class Rows {
    private final Batch batch;

    /** Null for a row that --where leaves out, or that has no units. */
    private final @Nullable String[] names;

    private final int[] columns;
    private final double[] values;
    private final double[] cells;
    private final long[] clusterKeys;

    /** NaN for a row that lacks a value. */
    private final double[] sizes;

    private final int[] counts;

    Rows(Batch batch) {
      this.batch = batch;
      names = new String[batch.rowCount()];
      columns = new int[names.length * terms.terms()];
      values = new double[columns.length];
      cells = new double[names.length * terms.covariates().size()];
      sizes = new double[names.length];
      counts = new int[names.length];
      Arrays.fill(counts, 1);
      clusterKeys = new long[names.length];
      for (int row = 0; row < names.length; row++) {
        if (batch.isSelected(row)) {
          read(row);
        } else if (batch.isUndecided(row)) {
          names[row] = batch.text(row, domainColumn);
          sizes[row] = Double.NaN;
        }
      }
    }

    private void read(int row) {
      if (countColumn >= 0) {
        counts[row] = count(row);
        if (counts[row] == 0) {
          return;
        }
      }
      String name = batch.text(row, domainColumn);
      names[row] = name;
      clusterKeys[row] = clusters.key(batch, row);
      sizes[row] = sizeColumn < 0 ? 1 : batch.number(row, sizeColumn);
      if (sizes[row] <= 0) {
        throw batch.error(
            row,
            sizeColumn,
            "the number of people in a unit must be positive. If the column is not that, give"
                + " --column size= with no header");
      }
      int missing =
          name.isEmpty()
              ? domainColumn
              : Double.isNaN(sizes[row])
                  ? sizeColumn
                  : terms.read(batch, row, columns, values, cells);
      if (missing >= 0) {
        if (!TotalNames.isTotal(name)) {
          batch.requireDroppable(row, missing, "the value is missing");
        }
        sizes[row] = Double.NaN;
      }
    }

    private int count(int row) {
      double count = batch.number(row, countColumn);
      if (!(count >= 0 && count == (int) count)) {
        throw batch.error(
            row,
            countColumn,
            "a pattern's units must be a whole number, from 0 to " + Integer.MAX_VALUE);
      }
      return (int) count;
    }

    void add() {
      int count = terms.terms();
      int[] rowColumns = new int[count];
      double[] rowValues = new double[count];
      for (int row = 0; row < names.length; row++) {
        String name = names[row];
        if (name == null) {
          continue;
        }
        Domain domain = domains.get(name);
        if (domain == null) {
          domain = new Domain(batch.codeOrBlank(row, domainColumn));
          domains.put(name, domain);
        }
        if (domains.size() > MOST_DOMAINS) {
          throw batch.error(
              row, domainColumn, "there are more domains than the limit of " + MOST_DOMAINS);
        }
        domain.lastLine = batch.line(row);
        if (Double.isNaN(sizes[row])) {
          domain.dropped += counts[row];
          continue;
        }
        domain.units += counts[row];
        if (domain.units > Integer.MAX_VALUE) {
          throw batch.error(
              row,
              domainColumn,
              "the domain has more units than the limit of " + Integer.MAX_VALUE);
        }
        for (int term = 0; term < count; term++) {
          rowColumns[term] = columns[row * count + term];
          rowValues[term] = values[row * count + term];
          domain.sums[rowColumns[term]] += counts[row] * rowValues[term];
        }
        terms.see(cells, row, counts[row], domain.isSampled);
        checks.see(rowColumns, rowValues);
        place(row, name, domain, rowColumns, rowValues);
      }
    }

    private void place(int row, String name, Domain domain, int[] rowColumns, double[] rowValues) {
      int cluster = clusters.areRead() ? domain.tally.add(clusterKeys[row], counts[row]) : 0;
      if (!keepsUnits) {
        return;
      }
      int unit = links.link(batch, row, name, sizes[row]);
      if (unit >= 0) {
        checks.link(unit, rowColumns, rowValues);
        if (clusters.areRead()) {
          domain.tally.link(unit, cluster);
        }
      } else if (clusters.areRead()) {
        domain.census.add(rowColumns, rowValues, sizes[row], cluster);
      } else {
        domain.census.add(rowColumns, rowValues, sizes[row]);
      }
      if (counts[row] > 1) {
        domain.census.repeatLast(counts[row]);
      }
    }
  }
}
