package org.saelab.studies.contract;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.table.Sheet;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.tables.TableSteps;
import org.saelab.tables.maps.Neighbours;
import org.saelab.testing.Fixtures;

/**
 * A small file that meets any method's needs, in any order of its rows and any unit of its data.
 *
 * @param origin and unit: each estimate y is written as origin + unit × y
 */
record ContractTable(SmallAreaMethod method, long orderSeed, double origin, double unit) {
  static final List<String> UNSAMPLED = List.of("d07", "d22");

  private static final int DOMAINS = 36;
  private static final int GROUPS = 3;
  private static final double CORRELATION = 0.05;

  static ContractTable plain(SmallAreaMethod method) {
    return new ContractTable(method, 0, 0, 1);
  }

  /** Writes the file, and returns the request that fits it into the folder's "fit". */
  FitRequest request(Path folder) {
    List<String> lines = lines();
    if (orderSeed != 0) {
      Collections.shuffle(lines, new Random(orderSeed));
    }
    String estimates =
        method.needs().contains(Need.VARIABLES)
            ? "estimate_a,variance_a,estimate_b,variance_b,covariance_a_b"
            : "estimate,variance,other,other_variance,covariance";
    Path file =
        Fixtures.write(
            folder.resolve("areas.csv"),
            "period,domain,trio,units,group,n,offset,x,"
                + estimates
                + "\n"
                + String.join("\n", lines)
                + "\n");
    FitRequest request =
        FitRequest.of(method.name(), file, folder.resolve("fit")).covariates("x").report(false);
    if (method.needs().contains(Need.COVARIANCES)) {
      request.covariance(Fixtures.write(folder.resolve("covariances.csv"), covariances()));
    }
    if (method.needs().contains(Need.NEIGHBOURS)) {
      Sheet pairs =
          Neighbours.lattice(IntStream.range(0, DOMAINS).mapToObj(ContractTable::name).toList())
              .pairs();
      AtomicFiles.csv(folder.resolve("neighbours.csv"), pairs);
      request.neighbours(folder.resolve("neighbours.csv"));
    }
    if (method.needs().contains(Need.COVARIATE_ERRORS)) {
      request.steps(TableSteps.NONE.derive("x_variance=0.01/n"));
    }
    if (method.needs().contains(Need.PROPORTIONS)) {
      request.steps(
          TableSteps.NONE
              .derive("estimate=estimate/4000")
              .derive("n=100*n")
              .derive("variance=estimate*(1-estimate)/n"));
    }
    return request;
  }

  private List<String> lines() {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int period = 1; period <= (method.needs().contains(Need.PERIODS) ? 3 : 1); period++) {
      for (int d = 0; d < DOMAINS; d++) {
        double x = d % 7 / 7.0;
        double truth = 1000 * Math.exp(0.5 * x + 0.1 * random.nextGaussian());
        double y = Math.rint(truth + sd(d) * random.nextGaussian());
        double other = Math.rint(truth / 2 + 2 * sd(d) * random.nextGaussian());
        double v = Math.pow(unit * sd(d), 2);
        String estimates =
            UNSAMPLED.contains(name(d))
                ? ",,,,"
                : "%s,%s,%s,%s,%s"
                    .formatted(origin + unit * y, v, origin + unit * other, 4 * v, v / 2);
        lines.add(
            "%s,%s,%s,100000,g%s,%s,10000,%s,%s"
                .formatted(period, name(d), trio(name(d)), d % GROUPS, 5 + d % 9, x, estimates));
      }
    }
    return lines;
  }

  private String covariances() {
    StringBuilder text = new StringBuilder("domain_a,domain_b,covariance\n");
    for (int a = 0; a < DOMAINS; a++) {
      for (int b = a + GROUPS; b < DOMAINS; b += GROUPS) {
        text.append(
            "%s,%s,%s\n".formatted(name(a), name(b), CORRELATION * unit * unit * sd(a) * sd(b)));
      }
    }
    return text.toString();
  }

  private static double sd(int domain) {
    return 70 + 15 * (domain % 5);
  }

  /** Returns a domain's region, which has three domains. */
  static String trio(String domain) {
    return "t" + Integer.parseInt(domain.substring(1)) / 3;
  }

  private static String name(int domain) {
    return String.format(Locale.ROOT, "d%02d", domain);
  }
}
