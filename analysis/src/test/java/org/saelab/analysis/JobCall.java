package org.saelab.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.saelab.analysis.direct.DirectJob;
import org.saelab.analysis.direct.DirectRequest;
import org.saelab.analysis.estimate.EstimateJob;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.core.request.Answer;
import org.saelab.core.request.OptionField;
import org.saelab.core.request.Options;
import org.saelab.population.InputException;
import org.saelab.reports.text.TableFormats;
import org.saelab.testing.RecordingListener;

/**
 * One call of estimate or direct, written as on the command line.
 *
 * @param out the tables that it showed, and its summary
 * @param err its warnings, and then any refusal or shortfall
 */
public record JobCall(Outcome outcome, String out, String err) {
  /** How a call ended. */
  public enum Outcome {
    SUCCEEDED,
    FELL_SHORT,
    REFUSED
  }

  /** Splits the line at spaces; each {} stands for the next value. */
  public static JobCall of(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    Deque<String> words = new ArrayDeque<>();
    for (String word : line.strip().split(" +", -1)) {
      words.add(word.contains("{}") ? word.replace("{}", next.next().toString()) : word);
    }
    RecordingListener listener = new RecordingListener();
    try {
      Answer answer =
          switch (words.remove()) {
            case "estimate" -> EstimateJob.run(request(EstimateRequest.class, words), listener);
            case "direct" -> DirectJob.run(request(DirectRequest.class, words), listener);
            default -> throw new IllegalArgumentException(line);
          };
      List<String> out = new ArrayList<>();
      answer.shown().forEach(table -> out.add(TableFormats.text(table)));
      out.addAll(answer.summary());
      return answer.shortfall() == null
          ? new JobCall(Outcome.SUCCEEDED, String.join("\n", out), listener.warnings())
          : new JobCall(
              Outcome.FELL_SHORT,
              String.join("\n", out),
              listener.warnings() + "\n" + answer.shortfall());
    } catch (InputException refusal) {
      return new JobCall(Outcome.REFUSED, "", listener.warnings() + "\n" + refusal.getMessage());
    }
  }

  public static JobCall ok(String line, Object... values) {
    return of(line, values).succeeded();
  }

  public JobCall succeeded() {
    assertThat(outcome).as(err).isEqualTo(Outcome.SUCCEEDED);
    return this;
  }

  /** Asserts a refusal, with the words in its message or its warnings, and no stack trace. */
  public void isRefused(String... words) {
    assertThat(outcome).as(err).isEqualTo(Outcome.REFUSED);
    assertThat(err).contains(words).doesNotContain("\tat ");
  }

  private static <R> R request(Class<R> type, Deque<String> words) {
    Map<String, OptionField> byFlag = new HashMap<>();
    Deque<OptionField> positional = new ArrayDeque<>();
    for (OptionField field : Options.fields(type)) {
      byFlag.put(field.flag(), field);
      if (field.option().positional()) {
        positional.add(field);
      }
    }
    Map<String, Object> given = new HashMap<>();
    while (!words.isEmpty()) {
      if (!words.element().startsWith("--")) {
        add(given, positional.remove(), words.remove());
        continue;
      }
      String[] parts = words.remove().split("=", 2);
      assertThat(byFlag).containsKey(parts[0]);
      OptionField field = byFlag.get(parts[0]);
      boolean isSwitch = field.type() == boolean.class || field.type() == Boolean.class;
      add(given, field, parts.length == 2 ? parts[1] : isSwitch ? "true" : words.remove());
    }
    return Options.make(type, given);
  }

  private static void add(Map<String, Object> given, OptionField field, String text) {
    List<Object> items = new ArrayList<>((List<?>) given.getOrDefault(field.key(), List.of()));
    items.addAll(field.option().commas() ? List.of(text.split(",", 0)) : List.of(text));
    given.put(field.key(), field.repeats() ? items : text);
  }
}
