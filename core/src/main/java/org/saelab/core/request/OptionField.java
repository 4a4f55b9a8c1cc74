package org.saelab.core.request;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/** One option of a request, which turns what a user gave into its component's value. */
public record OptionField(RecordComponent component, Option option) {
  /** Returns its name in JSON, such as lone_psu. */
  public String key() {
    return component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
  }

  /** Returns its name on the command line, such as --lone-psu. */
  public String flag() {
    return option.positional() ? option.label() : "--" + key().replace('_', '-');
  }

  public Class<?> type() {
    return component.getType();
  }

  /** Tells whether it takes several values. */
  public boolean repeats() {
    return type() == List.class || type() == Map.class;
  }

  /** Tells whether a request cannot be made without it. */
  boolean isNeeded() {
    return option.required() && !component.getAnnotatedType().isAnnotationPresent(Nullable.class);
  }

  /** Returns the component's value, from one of its own type, from text, or from null for none. */
  @Nullable Object value(@Nullable Object given) {
    Object value = given == null && !option.byDefault().isEmpty() ? option.byDefault() : given;
    if (type() == Map.class) {
      return entries(value);
    }
    if (type() == List.class) {
      ParameterizedType list = (ParameterizedType) component.getGenericType();
      Class<?> itemType = (Class<?>) list.getActualTypeArguments()[0];
      return items(value).stream().map(item -> parse(item, itemType)).toList();
    }
    if (value != null) {
      return parse(text(value), type());
    }
    if (type() == boolean.class) {
      return false;
    }
    return component.getAnnotatedType().isAnnotationPresent(Nullable.class) ? null : "";
  }

  /** Returns a single value as it is typed. */
  static String text(Object value) {
    return value instanceof Enum<?> constant
        ? constant.name().toLowerCase(Locale.ROOT).replace('_', '-')
        : value.toString();
  }

  private List<String> items(@Nullable Object value) {
    List<?> given =
        value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
    boolean strips = option.commas() && !option.keepsSpaces();
    return given.stream().map(item -> strips ? text(item).strip() : text(item)).toList();
  }

  private Map<String, ?> entries(@Nullable Object value) {
    ParameterizedType type = (ParameterizedType) component.getGenericType();
    boolean holdsLists = type.getActualTypeArguments()[1] != String.class;
    Map<String, Object> entries = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : (value instanceof Map<?, ?> map ? map : pairs(value)).entrySet()) {
      List<String> parts =
          entry.getValue() instanceof List<?> list
              ? list.stream().map(OptionField::text).toList()
              : List.of(text(entry.getValue()).split(",", -1));
      entries.put(text(entry.getKey()), holdsLists ? parts : String.join(",", parts));
    }
    return Collections.unmodifiableMap(entries);
  }

  private Map<String, String> pairs(@Nullable Object value) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : items(value)) {
      int split = pair.indexOf('=');
      if (split < 1 || (split == pair.length() - 1 && !option.blanks())) {
        throw new InputException(flag() + " takes a name, = and a value, not '" + pair + "'.");
      }
      String name = pair.substring(0, split).strip();
      if (pairs.put(name, pair.substring(split + 1)) != null) {
        throw new InputException(flag() + " gives " + name + " twice.");
      }
    }
    return pairs;
  }

  private Object parse(String text, Class<?> type) {
    if (type.isEnum()) {
      return choice(text, Arrays.asList(type.getEnumConstants()));
    }
    String name = type.getSimpleName().toLowerCase(Locale.ROOT);
    try {
      return switch (name) {
        case "int", "integer" -> Integer.valueOf(text);
        case "long" -> Long.valueOf(text);
        case "double" -> Double.valueOf(text);
        case "boolean" -> choice(text, List.of(true, false));
        case "path" -> Path.of(text);
        default -> text;
      };
    } catch (IllegalArgumentException e) {
      String wanted =
          Map.of("double", "a number", "path", "a path").getOrDefault(name, "a whole number");
      throw new InputException("%s takes %s, not '%s'.".formatted(flag(), wanted, text));
    }
  }

  private Object choice(String typed, List<?> choices) {
    List<String> names = new ArrayList<>();
    for (Object choice : choices) {
      if (text(choice).equalsIgnoreCase(typed.replace('_', '-'))) {
        return choice;
      }
      names.add(text(choice));
    }
    throw InputException.unknown("value of " + flag(), typed, names);
  }
}
