package org.saelab.studies.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.saelab.core.text.Numbers;
import org.saelab.core.text.Suggestions;
import org.saelab.population.InputException;

/**
 * A named value that a user may change with --set.
 *
 * @param key its name
 * @param defaultText its value when not given; blank for one that is optional
 * @param description a line of help
 * @param parser reads the text, or throws IllegalArgumentException that says what is expected
 * @param printer gives a value's one spelling, so that 0.50 and .5 are the same setting
 * @param isPath whether it names input files, which are identified by content and not by place
 * @param <T> the type of its value
 */
public record Setting<T>(
    String key,
    String defaultText,
    String description,
    Function<String, T> parser,
    Function<T, String> printer,
    boolean isPath) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  public static Setting<Double> number(
      String key, String defaultText, double least, double most, String description) {
    return new Setting<>(
        key,
        defaultText,
        description,
        text -> parse(text, least, most, false),
        Numbers::full,
        false);
  }

  public static Setting<Integer> whole(
      String key, String defaultText, int least, int most, String description) {
    return new Setting<>(
        key,
        defaultText,
        description,
        text -> (int) parse(text, least, most, true),
        String::valueOf,
        false);
  }

  /** A list of numbers, separated by commas or spaces. */
  public static Setting<double[]> numbers(
      String key, String defaultText, double least, double most, String description) {
    return new Setting<>(
        key,
        defaultText,
        description,
        text ->
            Arrays.stream(text.split("[,\\s]+", -1))
                .mapToDouble(part -> parse(part, least, most, false))
                .toArray(),
        values -> Arrays.stream(values).mapToObj(Numbers::full).collect(Collectors.joining(",")),
        false);
  }

  /** One of some words, the first of which is the default. */
  public static Setting<String> choice(String key, String description, String... choices) {
    Function<String, String> parser =
        text ->
            Arrays.stream(choices)
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "is not a choice." + Suggestions.among(text, List.of(choices))));
    return new Setting<>(
        key,
        choices[0],
        description + " (" + String.join(", ", choices) + ")",
        parser,
        text -> text,
        false);
  }

  public static Setting<String> text(String key, String defaultText, String description) {
    return new Setting<>(key, defaultText, description, text -> text, text -> text, false);
  }

  public static Setting<Path> path(String key, String description) {
    return new Setting<>(key, "", description, Setting::parsePath, Path::toString, true);
  }

  public Setting<T> withDefault(String text) {
    return new Setting<>(key, text, description, parser, printer, isPath);
  }

  /** Checks a value, and returns it in its one spelling. */
  public String canonical(String text) {
    if (text.isBlank() && defaultText.isEmpty()) {
      return "";
    }
    try {
      return printer.apply(parser.apply(text.strip()));
    } catch (IllegalArgumentException e) {
      throw new InputException("setting " + key + ": '" + text + "' " + e.getMessage());
    }
  }

  private static double parse(String text, double least, double most, boolean whole) {
    double value =
        text.length() < 100 && NUMBER.matcher(text).matches()
            ? Double.parseDouble(text)
            : Double.NaN;
    if (!(value >= least && value <= most) || (whole && value != Math.rint(value))) {
      throw new IllegalArgumentException(
          "is not a %snumber from %s to %s."
              .formatted(whole ? "whole " : "", Numbers.full(least), Numbers.full(most)));
    }
    return value;
  }

  /** A shell leaves the ~ in --set data=~/x as it is. */
  private static Path parsePath(String text) {
    try {
      return Path.of(
          text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text);
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException("is not a path.", e);
    }
  }
}
