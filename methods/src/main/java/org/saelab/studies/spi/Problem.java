package org.saelab.studies.spi;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.saelab.population.InputException;

/**
 * All that a method may know of some areas, which is never their truth. Each part is made when it
 * is first asked for. One thread uses a problem at a time.
 */
public final class Problem {
  private final int rows;
  private final IntFunction<String> domains;
  private final String source;
  private final String target;
  private final boolean logged;
  private final Map<String, IntPredicate> checkedSets;
  private final Map<Need<?>, Supplier<?>> makers;
  private final Map<Need<?>, Object> made = new HashMap<>();

  private Problem(Builder builder) {
    rows = builder.rows;
    domains = builder.domains;
    source = builder.source;
    target = builder.target;
    logged = builder.logged;
    checkedSets = Collections.unmodifiableMap(new LinkedHashMap<>(builder.checkedSets));
    makers = Map.copyOf(builder.makers);
  }

  /** Starts a problem with some rows, and the name of each one's domain. */
  public static Builder builder(int rows, IntFunction<String> domains) {
    return new Builder(rows, domains);
  }

  public int rows() {
    return rows;
  }

  public String domain(int row) {
    return domains.apply(row);
  }

  /** Returns the name of what is estimated, such as mean or q50; blank where nothing says. */
  public String target() {
    return target;
  }

  /** Tells whether the estimates are logs, with variances and covariances to match. */
  public boolean isLogged() {
    return logged;
  }

  /** Returns the sets of rows, by name, over which a model's goodness of fit is reported. */
  public Map<String, IntPredicate> checkedSets() {
    return checkedSets;
  }

  /** Returns the parts that it has. */
  public Set<Need<?>> offered() {
    return makers.keySet();
  }

  public boolean has(Need<?> need) {
    return makers.containsKey(need);
  }

  /** Returns a part. One that the method does not list among its needs may be absent. */
  public <T> T get(Need<T> need) {
    Supplier<?> maker = makers.get(need);
    if (maker == null) {
      throw new IllegalStateException(
          "the method asks for " + need + ", which must then be among its needs");
    }
    Object part = made.get(need);
    if (part == null) {
      part = maker.get();
      made.put(need, part);
    }
    return need.cast(part);
  }

  /** Returns a part that the method can do without, if it is offered. */
  public <T> Optional<T> find(Need<T> need) {
    return has(need) ? Optional.of(get(need)) : Optional.empty();
  }

  /** Runs a check, and puts the problem's source and a place in it before any refusal. */
  public void check(String place, Runnable check) {
    try {
      check.run();
    } catch (InputException e) {
      throw new InputException(
          (source.isEmpty() ? place : source + ", " + place) + ": " + e.getMessage());
    }
  }

  /** Returns a refusal with the problem's source, if it has one, before its cause. */
  public InputException refusal(InputException cause) {
    return source.isEmpty() ? cause : new InputException(source + ": " + cause.getMessage());
  }

  /** Starts a problem that is this one in all that is not set again. */
  public Builder toBuilder() {
    Builder builder = builder(rows, domains).source(source).target(target).checkedSets(checkedSets);
    builder.logged = logged;
    for (Need<?> need : makers.keySet()) {
      builder.makers.put(need, () -> get(need));
    }
    return builder;
  }

  /** Gathers a problem's parts. Each setter returns this builder. */
  public static final class Builder {
    private final int rows;
    private final IntFunction<String> domains;
    private final Map<Need<?>, Supplier<?>> makers = new HashMap<>();
    private Map<String, IntPredicate> checkedSets = Map.of("all", row -> true);
    private String source = "";
    private String target = "";
    private boolean logged;

    private Builder(int rows, IntFunction<String> domains) {
      this.rows = rows;
      this.domains = domains;
    }

    public <T> Builder offer(Need<T> need, Supplier<T> maker) {
      makers.put(need, maker);
      return this;
    }

    /** Names the file that the problem comes from, for messages. */
    public Builder source(String name) {
      source = name;
      return this;
    }

    /** Names what is estimated. */
    public Builder target(String name) {
      target = name;
      return this;
    }

    /** Says that the estimates are logs. */
    public Builder logged() {
      logged = true;
      return this;
    }

    /** Replaces the one checked set, of all rows. */
    public Builder checkedSets(Map<String, IntPredicate> sets) {
      checkedSets = sets;
      return this;
    }

    public Problem build() {
      return new Problem(this);
    }
  }
}
