package org.saelab.core.request;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/** Makes a record of options from values by key, and takes one apart again. */
public final class Options {
  private Options() {}

  /** Returns a record's options, with those of the records within it, in their order. */
  public static List<OptionField> fields(Class<?> type) {
    List<OptionField> fields = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      Option option = component.getAnnotation(Option.class);
      fields.addAll(
          option == null
              ? fields(component.getType())
              : List.of(new OptionField(component, option)));
    }
    return fields;
  }

  /** Makes a record from values by key, each of which is of its option's type or is text. */
  public static <T> T make(Class<T> type, Map<String, ?> values) {
    List<String> keys = fields(type).stream().map(OptionField::key).toList();
    for (String key : values.keySet()) {
      if (!keys.contains(key)) {
        throw InputException.unknown("option", key, keys);
      }
    }
    return construct(type, values);
  }

  /** Returns a copy of a record with another value for one option; null gives its default. */
  @SuppressWarnings("unchecked") // A record's class is final.
  public static <T> T with(T record, String key, @Nullable Object value) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>(given(record));
    values.put(key, value);
    return make((Class<T>) record.getClass(), values);
  }

  /** Returns a copy of a record in which some options are at their defaults. */
  public static Object without(Object record, String... keys) {
    Map<String, Object> values = given(record);
    Arrays.stream(keys).forEach(values::remove);
    return make(record.getClass(), values);
  }

  /**
   * Returns the options that are off their defaults, by key, as text, numbers, booleans, lists and
   * maps. {@link #make} gives the record back from them.
   */
  public static Map<String, Object> given(Object record) {
    Map<String, Object> given = new LinkedHashMap<>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Option option = component.getAnnotation(Option.class);
      Object value = valueOf(component, record);
      if (option == null) {
        given.putAll(given(Objects.requireNonNull(value)));
      } else if (value != null) {
        OptionField field = new OptionField(component, option);
        if (option.required() || !value.equals(field.value(null))) {
          given.put(field.key(), plain(value));
        }
      }
    }
    return given;
  }

  /** Returns the words that give a record's options on the command line. */
  public static List<String> words(Object record) {
    Command command = record.getClass().getAnnotation(Command.class);
    List<String> words =
        new ArrayList<>(command == null ? List.of() : List.of("saelab", command.name()));
    Map<String, Object> given = given(record);
    for (OptionField field : fields(record.getClass())) {
      Object value = given.get(field.key());
      if (value instanceof Boolean isOn) {
        words.add(isOn ? field.flag() : "--no-" + field.flag().substring(2));
      } else if (value != null) {
        for (String typed : typed(value, field.option().commas())) {
          words.addAll(field.option().positional() ? List.of(typed) : List.of(field.flag(), typed));
        }
      }
    }
    return words;
  }

  private static List<String> typed(Object value, boolean commas) {
    List<String> items = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((name, item) -> items.add(name + "=" + typed(item, true).get(0)));
    } else if (value instanceof List<?> list) {
      list.forEach(item -> items.add(item.toString()));
    } else {
      items.add(value.toString());
    }
    return commas ? List.of(String.join(",", items)) : items;
  }

  private static Object plain(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Options::plain).toList();
    }
    return value instanceof Number || value instanceof Boolean || value instanceof Map
        ? value
        : OptionField.text(value);
  }

  private static <T> T construct(Class<T> type, Map<String, ?> values) {
    List<Class<?>> types = new ArrayList<>();
    List<@Nullable Object> arguments = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      types.add(component.getType());
      Option option = component.getAnnotation(Option.class);
      if (option == null) {
        arguments.add(construct(component.getType(), values));
        continue;
      }
      OptionField field = new OptionField(component, option);
      if (field.isNeeded() && values.get(field.key()) == null) {
        throw new InputException(field.flag() + " is needed.");
      }
      arguments.add(field.value(values.get(field.key())));
    }
    try {
      return type.getConstructor(types.toArray(Class<?>[]::new)).newInstance(arguments.toArray());
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " must be a public record", e);
    }
  }

  private static @Nullable Object valueOf(RecordComponent component, Object record) {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(record.getClass() + " must be a public record", e);
    }
  }
}
