package org.saelab.methods;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

/** Copies what a user's Java is given, so that no call can change what another gets. */
public final class Copies {
  private Copies() {}

  /** Returns a method that is given a copy of each problem. */
  public static SmallAreaMethod given(SmallAreaMethod method) {
    return new ForwardingMethod(method) {
      @Override
      public Fit fit(Problem problem, FitContext context) {
        return method.fit(of(problem), context);
      }
    };
  }

  /** Returns a problem whose parts are copied when they are first asked for. */
  public static Problem of(Problem problem) {
    Problem.Builder copy = problem.toBuilder();
    problem.offered().forEach(need -> offer(copy, need, problem));
    return copy.build();
  }

  /** Copies sheets, arrays, lists and records, with all of those that they hold. */
  @SuppressWarnings("unchecked") // Each copy has the type of its original.
  public static <T> T of(T value) {
    if (value instanceof Sheet sheet) {
      return (T) sheet.without(List.of());
    }
    if (value instanceof List<?> list) {
      List<@Nullable Object> items = new ArrayList<>();
      list.forEach(item -> items.add(orNull(item)));
      return (T) items;
    }
    if (value.getClass().isArray()) {
      return (T) ofArray(value);
    }
    return value instanceof Record ? (T) ofRecord(value) : value;
  }

  private static <T> void offer(Problem.Builder copy, Need<T> need, Problem problem) {
    copy.offer(need, () -> of(problem.get(need)));
  }

  private static @Nullable Object orNull(@Nullable Object value) {
    return value == null ? null : of(value);
  }

  private static Object ofArray(Object array) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, length);
    if (copy instanceof Object[] items) {
      for (int i = 0; i < length; i++) {
        Array.set(copy, i, orNull(items[i]));
      }
    }
    return copy;
  }

  private static Object ofRecord(Object value) {
    RecordComponent[] parts = value.getClass().getRecordComponents();
    Class<?>[] types = new Class<?>[parts.length];
    List<@Nullable Object> copies = new ArrayList<>();
    try {
      for (int i = 0; i < parts.length; i++) {
        types[i] = parts[i].getType();
        parts[i].getAccessor().setAccessible(true);
        copies.add(orNull(parts[i].getAccessor().invoke(value)));
      }
      Constructor<?> constructor = value.getClass().getDeclaredConstructor(types);
      constructor.setAccessible(true);
      return constructor.newInstance(copies.toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot copy " + value.getClass(), e);
    }
  }
}
