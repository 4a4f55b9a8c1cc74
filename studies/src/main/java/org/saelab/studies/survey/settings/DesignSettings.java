package org.saelab.studies.survey.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.saelab.population.InputException;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.plan.Stratification;
import org.saelab.sampling.plan.Stratification.Sharing;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * What one scenario's settings say of a built-in design. A grid may vary the design or the
 * allocation, so a scenario passes over the settings that are meant for another.
 */
public record DesignSettings(Settings settings) {
  /**
   * Refuses settings that are missing, and those that no scenario uses.
   *
   * @param isVaried tells whether a grid varies a setting
   */
  public void check(Predicate<Setting<?>> isVaried) {
    String design = "the design " + name();
    SurveySettings.require(settings, design, List.of(SurveySettings.N));
    if (isTwoStage()) {
      SurveySettings.require(settings, design, List.of(SurveySettings.PSU, SurveySettings.PSUS));
    }
    if (usesBalance()) {
      SurveySettings.require(settings, design, List.of(SurveySettings.BALANCE));
    } else if (!isVaried.test(SurveySettings.DESIGN)) {
      settings.refuseChanged(
          List.of(SurveySettings.BALANCE), "on " + design + ", but only on cube and local-pivotal");
    }
    if (!isPerDomain()) {
      requireAllocation();
      if (!isVaried.test(SurveySettings.ALLOCATION)) {
        refuseOtherAllocations();
      }
    } else if (!isVaried.test(SurveySettings.DESIGN)) {
      List<Setting<?>> unused =
          new ArrayList<>(
              List.of(SurveySettings.MINIMUM, SurveySettings.ALLOCATE_BY, SurveySettings.POWER));
      if (sharing().usesSpread()) {
        unused.add(0, SurveySettings.ALLOCATION);
      }
      settings.refuseChanged(unused, "on " + design + ", which draws n in every domain");
    }
  }

  private void requireAllocation() {
    Sharing sharing = sharing();
    if (!sharing.usesSpread()) {
      return;
    }
    String allocation = "the allocation " + settings.get(SurveySettings.ALLOCATION);
    SurveySettings.require(
        settings,
        allocation,
        List.of(sharing == Sharing.NEYMAN ? SurveySettings.ALLOCATE_BY : SurveySettings.POWER));
    if (settings.find(SurveySettings.STRATA).isEmpty() && !stratifiesByDomain()) {
      throw new InputException(
          allocation + " needs 'strata' to share the sample among, such as the domains' column.");
    }
  }

  private void refuseOtherAllocations() {
    Sharing sharing = sharing();
    if (!sharing.usesSpread()) {
      settings.refuseChanged(
          List.of(SurveySettings.ALLOCATE_BY), "without the allocation neyman or power");
    }
    if (sharing != Sharing.POWER) {
      settings.refuseChanged(List.of(SurveySettings.POWER), "without the allocation power");
    }
    if (sharing == Sharing.EACH) {
      settings.refuseChanged(
          List.of(SurveySettings.MINIMUM),
          "while each stratum gets the whole sample size. To share that among the strata, set"
              + " allocation to proportional, size, neyman or power");
    }
  }

  public String name() {
    return settings.get(SurveySettings.DESIGN);
  }

  public boolean isTwoStage() {
    return name().equals(SurveySettings.TWO_STAGE);
  }

  private boolean isPerDomain() {
    return name().equals(SurveySettings.PER_DOMAIN);
  }

  /** Tells whether the design uses the column of sizes. */
  public boolean usesSizes() {
    boolean sharesBySize = sharing() == Sharing.SIZE;
    if (isTwoStage()) {
      return sharesBySize || !settings.get(SurveySettings.FIRST_STAGE).equals("srs");
    }
    return !isPerDomain()
        && (sharesBySize || DesignKind.named(name()).sizeUse() != DesignKind.SizeUse.UNUSED);
  }

  private boolean usesBalance() {
    return !isTwoStage() && !isPerDomain() && DesignKind.named(name()).usesBalance();
  }

  public boolean usesMinimum() {
    return !isPerDomain() && settings.find(SurveySettings.MINIMUM).isPresent();
  }

  /** A minimum without strata is one for each domain. */
  public boolean stratifiesByDomain() {
    return usesMinimum() && settings.find(SurveySettings.STRATA).isEmpty();
  }

  /** Returns the columns that this scenario balances on. */
  public List<String> balance() {
    return usesBalance() ? SurveySettings.names(settings, SurveySettings.BALANCE) : List.of();
  }

  /** Returns the column that this scenario allocates by. */
  public Optional<String> allocateBy() {
    return settings.find(SurveySettings.ALLOCATE_BY).filter(column -> sharing().usesSpread());
  }

  /** Returns the columns to balance on or allocate by, whether or not this scenario does. */
  public List<String> namedColumns() {
    List<String> names = new ArrayList<>(SurveySettings.names(settings, SurveySettings.BALANCE));
    settings.find(SurveySettings.ALLOCATE_BY).ifPresent(names::add);
    return names;
  }

  /** Returns how some draws of one kind are shared among the strata. */
  public Stratification stratification(DesignKind kind, int draws) {
    return new Stratification(
        kind,
        draws,
        sharing(),
        settings.find(SurveySettings.MINIMUM).orElse(1),
        settings.find(SurveySettings.POWER).orElse(1.0));
  }

  /** In a study that names no strata n is the whole sample, and stays so under a minimum. */
  private Sharing sharing() {
    Sharing named =
        Sharing.valueOf(settings.get(SurveySettings.ALLOCATION).toUpperCase(Locale.ROOT));
    return named == Sharing.EACH && stratifiesByDomain() ? Sharing.PROPORTIONAL : named;
  }
}
