package org.saelab.studies.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saelab.reports.Words;

/**
 * The paragraphs that describe a study. Their sentences are in studies.properties, where {key}
 * stands for the value of a setting.
 */
public final class StudyProse {
  private static final ResourceBundle SENTENCES =
      ResourceBundle.getBundle("org.saelab.studies.report.studies", Locale.ROOT);
  private static final Pattern PLACE = Pattern.compile("\\{(\\w+)}");

  private final String study;
  private final String description;
  private final Map<String, String> settings;

  /** Takes the settings' values as words; a blank one is not set. */
  public StudyProse(String study, String description, Map<String, String> settings) {
    this.study = study;
    this.description = description;
    this.settings = settings;
  }

  public String title() {
    return sentence(study + ".title", description);
  }

  public String aims() {
    return sentence((isUsers() ? "own" : study) + ".aims", description + ".");
  }

  public String data() {
    if (!isUsers()) {
      String source = study + (has("data") ? ".real" : ".generated");
      return (sentence(source, "") + " " + sentence(study + ".data", "")).strip();
    }
    StringJoiner text = new StringJoiner(" ");
    if (study.equals("census")) {
      text.add(sentence("own.census", ""));
    } else {
      text.add(
          has("generator_file")
              ? sentence("own.script", "")
              : sentence("generator." + value("generator"), sentence("own.generator", "")));
      text.add(sentence("own.redraw." + value("redraw"), ""));
    }
    if (has("design_file")) {
      text.add(sentence("design.script", ""));
    } else if (has("n")) {
      text.add(sentence("design." + value("design"), sentence("design.other", "")));
      text.add(has("strata") ? sentence("design.strata." + value("allocation"), "") : "");
      if (has("minimum") && !value("design").equals("per-domain")) {
        String domains =
            sentence("design.domains." + value("allocation"), sentence("design.domains", ""));
        text.add(has("strata") ? "" : domains).add(sentence("design.minimum", ""));
      }
    }
    text.add(has("auxiliary") ? sentence("own.auxiliary", "") : "");
    return text.toString().replaceAll(" +", " ").strip();
  }

  /** Takes the names of the variables that are scored. */
  public String targets(String variables) {
    if (!isUsers()) {
      return sentence(study + ".targets", "The targets are each domain's " + variables + ".");
    }
    String of = has("y") ? " of " + value("y") : "";
    boolean isOfUnits = has("n") || has("design_file");
    String target = has("targets") ? variables + of : value("statistic") + of;
    return "The target is each domain's "
        + (isOfUnits ? target + " in the whole population" : "true value")
        + (has("domain") ? ", where the column " + value("domain") + " gives the domains." : ".")
        + (has("line") ? " The poverty line is " + value("line") + "." : "");
  }

  /** Returns what a paper's study calls a variable, where its key does not say. */
  static String variable(String study, String key) {
    String own = template(study + ".variable." + key);
    return own.isEmpty() ? Words.ofTarget(key) : own;
  }

  /** Says what a ± and a verdict mean. */
  public String errors() {
    return sentence(study + ".errors", sentence("errors", ""));
  }

  /** Tells whether a setting that has a value is listed after the paragraphs. */
  public boolean lists(String key, boolean isGiven) {
    if (!isUsers()) {
      boolean isHidden = key.matches(sentence(study + ".hidden", ""));
      // A setting of the generated population does nothing on real data.
      boolean isUnused = has("data") && isListed(study + ".idle", key);
      return !isHidden && (isGiven || !isUnused);
    }
    String generator = template("generator." + value("generator"));
    return isGiven && !isListed("own.told", key) && !generator.contains("{" + key + "}");
  }

  private static boolean isListed(String list, String key) {
    return List.of(template(list).split(" ", -1)).contains(key);
  }

  private static String template(String key) {
    return SENTENCES.containsKey(key) ? SENTENCES.getString(key) : "";
  }

  private boolean isUsers() {
    return study.equals("census") || study.equals("custom");
  }

  private boolean has(String key) {
    return !value(key).isEmpty();
  }

  private String value(String key) {
    return settings.getOrDefault(key, "").replace(",", ", ");
  }

  private String sentence(String key, String otherwise) {
    String text = template(key);
    return text.isEmpty()
        ? otherwise
        : PLACE.matcher(text).replaceAll(place -> Matcher.quoteReplacement(value(place.group(1))));
  }
}
