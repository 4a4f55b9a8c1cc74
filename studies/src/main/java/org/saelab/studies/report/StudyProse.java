package org.saelab.studies.report;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The paragraphs that describe a study. Their sentences are in studies.properties, where {key}
 * stands for the value of a setting.
 */
public final class StudyProse {
  private static final Properties SENTENCES = load();
  private static final Pattern PLACE = Pattern.compile("\\{(\\w+)}");

  /** The settings that the paragraphs on a study of one's own have told already. */
  private static final List<String> TOLD =
      List.of(
          "data",
          "generator",
          "generator_file",
          "redraw",
          "design",
          "design_file",
          "n",
          "psu",
          "psus",
          "allocation",
          "strata",
          "domain",
          "y",
          "auxiliary",
          "targets",
          "statistic",
          "line");

  private final String study;
  private final String description;
  private final Map<String, String> settings;

  /** Takes the settings' values as words; a blank one is not set. */
  public StudyProse(String study, String description, Map<String, String> settings) {
    this.study = study;
    this.description = description;
    this.settings = settings;
  }

  private static Properties load() {
    Properties sentences = new Properties();
    try (Reader in =
        new InputStreamReader(
            Objects.requireNonNull(StudyProse.class.getResourceAsStream("studies.properties")),
            StandardCharsets.UTF_8)) {
      sentences.load(in);
      return sentences;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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

  /** Says what a ± and a verdict mean. */
  public String errors() {
    return sentence(study + ".errors", sentence("errors", ""));
  }

  /** Tells whether a setting that has a value is listed after the paragraphs. */
  public boolean lists(String key, boolean isGiven) {
    if (!isUsers()) {
      boolean isHidden = key.matches(sentence(study + ".hidden", ""));
      return !isHidden && (isGiven || !isIdle(key));
    }
    String told = SENTENCES.getProperty("generator." + value("generator"), "");
    return isGiven && !TOLD.contains(key) && !told.contains("{" + key + "}");
  }

  /** A setting of the generated population does nothing on real data. */
  private boolean isIdle(String key) {
    return has("data") && List.of(sentence(study + ".idle", "").split(" ", -1)).contains(key);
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
    String text = SENTENCES.getProperty(key);
    return text == null
        ? otherwise
        : PLACE.matcher(text).replaceAll(place -> Matcher.quoteReplacement(value(place.group(1))));
  }
}
