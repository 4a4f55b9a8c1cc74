package org.saelab.studies.settings;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.saelab.core.text.Numbers;

/**
 * A parameter's value as the text that settings and folders hold. A value is a Double, a Boolean, a
 * String or a list of those.
 *
 * <p>Most are written plainly: 2, true, word, or 1,2,3. One that would then be read as another type
 * is written as JSON: "1.10", "Smith, John" or [5].
 */
public final class ParameterText {
  /** A number with a leading zero is a code, and stays text. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?((0|[1-9]\\d{0,30})(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");

  private ParameterText() {}

  /** Tells whether a value is a number, or a list of numbers. */
  public static boolean isNumeric(String text) {
    return Arrays.stream(text.split(",", -1))
        .allMatch(item -> NUMBER.matcher(item.strip()).matches());
  }

  public static Object read(String text) {
    return json(text).orElseGet(() -> plain(text));
  }

  /** Returns the value of a single word that is not in quotes. */
  public static Object unquoted(String word) {
    return word.contains(",") ? word : plain(word);
  }

  /** Returns the text of a value: the plain one that is offered, if it reads back as that value. */
  public static String write(Object value, String plain) {
    return !plain.isEmpty() && read(plain).equals(value) ? plain : asJson(value);
  }

  /** Returns a text without JSON's quotes and brackets. A list's items are joined by commas. */
  public static String bare(String text) {
    return json(text).map(ParameterText::joined).orElse(text);
  }

  /**
   * Returns a parameter's new text, in the type of its declared one. Only a plain word may become a
   * number or a flag, as k=3 does in place of k: auto.
   */
  public static String like(String declared, String text) {
    if (declared.isEmpty() || text.isEmpty() || json(text).isPresent()) {
      return text;
    }
    Object first = read(declared);
    Object value = plain(text);
    if (first instanceof List) {
      return value instanceof List ? text : asJson(List.of(value));
    }
    boolean staysText = !first.equals(declared) || (value instanceof List && !isNumeric(text));
    return first instanceof String && staysText ? write(text, text) : text;
  }

  private static Object plain(String text) {
    if (text.matches("true|True|TRUE|false|False|FALSE")) {
      return Boolean.valueOf(text);
    }
    boolean isNumeric = isNumeric(text);
    List<Object> items =
        Arrays.stream(text.split(",", -1))
            .<Object>map(item -> isNumeric ? Double.valueOf(item) : item)
            .toList();
    return items.size() == 1 ? items.get(0) : items;
  }

  private static Optional<Object> json(String text) {
    if (!text.startsWith("\"") && !text.startsWith("[")) {
      return Optional.empty();
    }
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      Object value;
      if (parser.nextToken() == JsonToken.START_ARRAY) {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(item(parser));
        }
        value = items;
      } else {
        value = item(parser);
      }
      return parser.nextToken() == null ? Optional.of(value) : Optional.empty();
    } catch (IOException notJson) {
      return Optional.empty();
    }
  }

  /** Whatever is no text or flag must be a number, or the parser throws. */
  private static Object item(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_STRING) {
      return parser.getText();
    }
    if (parser.currentToken().isBoolean()) {
      return parser.getBooleanValue();
    }
    return parser.getDoubleValue();
  }

  private static String asJson(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(ParameterText::asJson).collect(Collectors.joining(",", "[", "]"));
    }
    return value instanceof String text
        ? '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"'
        : joined(value);
  }

  private static String joined(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(ParameterText::joined).collect(Collectors.joining(","));
    }
    return value instanceof Double number ? Numbers.full(number) : value.toString();
  }
}
