package org.saelab.population.census;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.population.census.Calibration.Activity;
import org.saelab.population.census.Calibration.Group;
import org.saelab.population.census.Calibration.Kind;
import org.saelab.population.census.Staffing.Staff;

/**
 * Generates a census that resembles the real one. Each government draws a log headcount z for its
 * state and type. Given z it draws its functions, and shares its headcount among them. Effects of
 * state and function make some domains rare or empty, and move each domain's total by 2012.
 */
public final class CensusGenerator {
  /** The size of the real 2007 frame. */
  public static final int REAL_GOVERNMENTS = 90_619;

  private static final double PRESENCE_SD = 1.1;
  private static final double STATE_TREND_SD = 0.04;
  private static final double DOMAIN_TREND_SD = 0.08;

  /** The share of governments whose 2012 staff repeats 2007, as the real imputed ones do. */
  private static final double UNCHANGED = 0.2;

  private final Calibration calibration = new Calibration();
  private final List<String> states = calibration.states();
  private final List<String> functions = calibration.functions();
  private final List<Government> governments = new ArrayList<>();

  private final ClusterRows.Builder earlier = new ClusterRows.Builder();
  private final ClusterRows.Builder later = new ClusterRows.Builder();
  private final UniformRandomProvider random;
  private final NormalizedGaussianSampler normal;
  private final Staffing staffing;
  private final double[] presence = new double[states.size() * functions.size()];
  private final double[] trend = new double[presence.length];

  private CensusGenerator(UniformRandomProvider random) {
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.staffing = new Staffing(random);
    for (int state = 0; state < states.size(); state++) {
      double stateTrend = STATE_TREND_SD * normal.sample();
      for (int domain = state * functions.size();
          domain < (state + 1) * functions.size();
          domain++) {
        // In some states no local government has the function at all.
        String function = functions.get(domain % functions.size());
        presence[domain] =
            random.nextDouble() < calibration.absence(function)
                ? Double.NEGATIVE_INFINITY
                : PRESENCE_SD * normal.sample();
        trend[domain] = stateTrend + DOMAIN_TREND_SD * normal.sample();
      }
    }
  }

  /** Generates a frame of about the given number of governments, and those born since. */
  public static GovernmentCensus generate(int frameSize, UniformRandomProvider random) {
    return new CensusGenerator(random).census((double) frameSize / REAL_GOVERNMENTS);
  }

  private GovernmentCensus census(double fraction) {
    for (Group group : calibration.groups()) {
      long count = Math.max(1, Math.round(group.count() * fraction));
      double births = staffing.roundAtRandom(count * calibration.kind(group.type()).births());
      for (int serial = 0; serial < count + births; serial++) {
        add(group, serial, serial >= count);
      }
    }

    return new GovernmentCensus(
        states,
        functions,
        List.copyOf(governments),
        earlier.build(governments.size(), presence.length),
        later.build(governments.size(), presence.length));
  }

  private void add(Group group, int serial, boolean born) {
    Kind kind = calibration.kind(group.type());
    int state = states.indexOf(group.state());

    boolean before = !born && random.nextDouble() < group.staffed();
    // A government on the frame without staff is small if it comes to have any.
    double score = before || born ? normal.sample() : -Math.abs(normal.sample());
    double z = group.logHeadcount(score);
    boolean after =
        born || random.nextDouble() < (before ? 1 - kind.closing().chanceAt(z) : kind.opening());

    staff(kind, state, headcounts(kind, group.type(), state, z), z, before, after);
    double scale =
        before ? Math.rint(Math.exp(kind.scale().at(z) + kind.scaleSd() * normal.sample())) : 0;
    String id =
        group.state()
            + (group.type().ordinal() + 1)
            + Long.toString(100_000_000_000L + serial).substring(1);
    governments.add(new Government(id, state, group.type(), born, scale));
  }

  /** Records the next government's staff at the dates it has any. */
  private void staff(
      Kind kind, int state, double[] heads, double z, boolean before, boolean after) {
    boolean unchanged = random.nextDouble() < UNCHANGED && z < 5;

    for (int i = 0; i < heads.length; i++) {
      if (heads[i] == 0) {
        continue;
      }
      Activity activity = kind.activities().get(i);
      int domain = domain(state, activity);
      Staff staff = staffing.draw(activity, heads[i]);
      // A side function closes if its fate is under 1, and is new if it is from 1 to 2.
      boolean main = heads[i] > 0.5 * Math.exp(z);
      double fate = unchanged || main ? 2 : random.nextDouble() / Staffing.turnover(heads[i]);
      if (before && (fate < 1 || fate >= 2)) {
        earlier.add(governments.size(), domain, staff.variables());
      }
      Staff next = unchanged ? staff : staffing.later(staff, trend[domain]);
      if (after && fate >= 1 && next.heads() > 0) {
        later.add(governments.size(), domain, next.variables());
      }
    }
  }

  /** Chooses a government's functions, at least one, and shares exp(z) employees among them. */
  private double[] headcounts(Kind kind, GovernmentType type, int state, double z) {
    List<Activity> activities = kind.activities();
    boolean special = type == GovernmentType.SPECIAL_DISTRICT;
    double[] chances = new double[activities.size()];
    double[] heads = new double[chances.length];
    double total = 0;
    for (int i = 0; i < chances.length; i++) {
      Activity activity = activities.get(i);
      double effect =
          type == GovernmentType.SCHOOL_DISTRICT && activity.odds().intercept() > 0
              ? 0
              : presence[domain(state, activity)];
      chances[i] = 1 / (1 + Math.exp(-activity.odds().at(z) - effect));
      // Nearly every special district has one function only.
      if (random.nextDouble() < chances[i] * (special ? 0.08 : 1)) {
        heads[i] = Math.exp(activity.size().at(z) + activity.sizeSd() * normal.sample());
        total += heads[i];
      }
    }
    if (special || total == 0) {
      int main = pick(chances);
      heads[main] += Math.exp(z);
      total += Math.exp(z);
    }
    for (int i = 0; i < heads.length; i++) {
      heads[i] = heads[i] == 0 ? 0 : Math.max(1, Math.rint(heads[i] / total * Math.exp(z)));
    }
    return heads;
  }

  private int pick(double[] weights) {
    double point = random.nextDouble() * Arrays.stream(weights).sum();
    int index = 0;
    while (index < weights.length - 1 && point >= weights[index]) {
      point -= weights[index++];
    }
    return index;
  }

  private int domain(int state, Activity activity) {
    return state * functions.size() + Collections.binarySearch(functions, activity.function());
  }
}
