package org.saelab.methods.settings;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.saelab.population.InputException;
import org.saelab.studies.settings.ParameterText;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Parameters;

/** A study's parameters as settings, whose keys start with "parameters.". */
public final class ParameterKeys {
  /** Starts the key of a parameter. */
  public static final String PREFIX = "parameters.";

  private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w{0,99}");

  private ParameterKeys() {}

  public static String key(String name) {
    return PREFIX + requireName(name);
  }

  public static String requireName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new InputException(
          "a parameter's name starts with a letter and has only letters, digits and underscores,"
              + " unlike '"
              + name
              + "'.");
    }
    return name;
  }

  public static boolean isKey(String key) {
    return key.startsWith(PREFIX);
  }

  public static String name(String key) {
    return key.substring(PREFIX.length());
  }

  /** Returns any key as a user reads it, which is a parameter's without the prefix. */
  public static String shown(String key) {
    return isKey(key) ? name(key) : key;
  }

  /** Returns the declaration of a value that may be anything. Numbers get their one spelling. */
  public static Setting<String> setting(String key) {
    return new Setting<>(key, "", "a parameter", ParameterKeys::canonical, text -> text, false);
  }

  /** Returns the parameters among some settings' values. */
  public static Parameters of(Map<String, String> settings) {
    Map<String, String> texts = new LinkedHashMap<>();
    settings.forEach((key, text) -> texts.putAll(isKey(key) ? Map.of(name(key), text) : Map.of()));
    return Parameters.NONE.with(texts);
  }

  private static String canonical(String text) {
    if (!ParameterText.isNumeric(text)) {
      return text;
    }
    return Arrays.stream(text.split(",", -1))
        .map(item -> new BigDecimal(item.strip()).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(","));
  }
}
