package org.saelab.studies.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.saelab.core.Limits;
import org.saelab.core.text.Numbers;
import org.saelab.population.InputException;

/** What to audit, and where. Each setter returns this request, so that calls can be chained. */
public final class AuditRequest {
  final String method;
  final Path folder;
  final Map<String, String> settings = new LinkedHashMap<>();
  List<String> rivals = List.of();
  List<String> situations = List.of();
  OptionalInt replicates = OptionalInt.empty();
  OptionalDouble timeLimit = OptionalDouble.empty();
  long seed = 1;
  int threads = Runtime.getRuntime().availableProcessors();
  boolean report = true;

  private AuditRequest(String method, Path folder) {
    this.method = method;
    this.folder = folder;
  }

  /** Starts a request for a method of the catalogue, or for a .R, .py, .java or .jar file. */
  public static AuditRequest of(String method, Path folder) {
    return new AuditRequest(method, folder);
  }

  /**
   * Replaces each situation's rivals by methods or files. NAME-textbook is a method as its paper
   * prints it, and "textbook" is that form of the audited one.
   */
  public AuditRequest against(List<String> methods) {
    rivals = List.copyOf(methods);
    return this;
  }

  /** Chooses situations by name; none means all. */
  public AuditRequest situations(List<String> names) {
    situations = List.copyOf(names);
    return this;
  }

  /**
   * Changes a setting of the audited method, or as NAME.KEY one of any estimator. The key textbook
   * holds for them all.
   */
  public AuditRequest set(String key, String value) {
    settings.put(key, value);
    return this;
  }

  /** Sets the replicates of every situation, in place of its own. */
  public AuditRequest replicates(int count) {
    if (count < 2) {
      throw new InputException(
          "--replicates must be at least 2, so that figures have errors, and not " + count + ".");
    }
    replicates = OptionalInt.of(count);
    return this;
  }

  public AuditRequest seed(long value) {
    seed = value;
    return this;
  }

  public AuditRequest threads(int count) {
    threads = Limits.requireThreads(count);
    return this;
  }

  /** Sets the seconds that one call of a script may take. */
  public AuditRequest timeLimit(double seconds) {
    timeLimit = OptionalDouble.of(Limits.requireTimeLimit(seconds));
    return this;
  }

  /** Sets whether report.html is drawn. */
  public AuditRequest report(boolean wanted) {
    report = wanted;
    return this;
  }

  /** Returns the words of the command that gives this request's figures. */
  List<String> command() {
    List<String> words = new ArrayList<>(List.of("saelab", "audit", method));
    if (!rivals.isEmpty()) {
      words.addAll(List.of("--against", String.join(",", rivals)));
    }
    if (!situations.isEmpty()) {
      words.addAll(List.of("--situations", String.join(",", situations)));
    }
    settings.forEach((key, value) -> words.addAll(List.of("--set", key + "=" + value)));
    replicates.ifPresent(count -> words.addAll(List.of("--replicates", String.valueOf(count))));
    timeLimit.ifPresent(limit -> words.addAll(List.of("--time-limit", Numbers.full(limit))));
    words.addAll(List.of("--seed", String.valueOf(seed), "--out", folder.toString()));
    return words;
  }
}
