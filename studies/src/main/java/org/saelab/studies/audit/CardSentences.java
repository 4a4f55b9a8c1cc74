package org.saelab.studies.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.saelab.core.text.Numbers;
import org.saelab.reports.Words;

/** Says where a method breaks, and what its figures leave out. */
record CardSentences(Card card) {
  /** Returns the sentences on the audited method. */
  List<String> findings() {
    List<String> sentences = new ArrayList<>();
    grouped(card.breakdowns(), Place::label)
        .forEach(
            (cause, where) -> sentences.add("It has no figures in " + where + ": " + cause + "."));
    for (Fault fault : Fault.values()) {
      add(
          sentences,
          fault.claim() + " in ",
          line -> fault.verdict(line) == Fault.Verdict.SHOWN,
          fault::evidence,
          ".");
    }
    sentences.addAll(omissions());
    add(
        sentences,
        "A figure is past its limit, but by less than these replicates can settle, in ",
        line -> has(line, Fault.Verdict.UNSETTLED) && !has(line, Fault.Verdict.SHOWN),
        line -> "",
        ".");
    long clean = card.lines().stream().filter(CardSentences::isClean).count();
    if (clean > 0) {
      sentences.add(
          "It answers every domain, and no figure is past a limit, in %s of the card's %s lines."
              .formatted(clean, card.lines().size() + card.breakdowns().size()));
    }
    grouped(card.plan().unmetNeeds(), name -> name)
        .forEach(
            (need, where) ->
                sentences.add("It needs " + need + ", so it is not run in " + where + "."));
    return sentences;
  }

  /** Returns the sentences on rivals that a ratio leaves out. */
  List<String> ofRivals() {
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (AuditPlan.Part part : card.plan().parts()) {
      part.absentRivals()
          .forEach(
              (rival, need) ->
                  note(places, rival + " needs " + need + ", so it is no rival in ", part.name()));
      for (CardLine line : card.lines()) {
        for (String rival : part.rivals()) {
          if (line.place().situation().equals(part.name()) && !line.isComparable(rival)) {
            note(
                places, rival + " gives too few estimates to be a rival in ", line.place().label());
          }
        }
      }
    }
    List<String> sentences = new ArrayList<>();
    places.forEach((start, where) -> sentences.add(start + Words.listed(where) + "."));
    return sentences;
  }

  private List<String> omissions() {
    List<String> sentences = new ArrayList<>();
    add(
        sentences,
        "It gives no estimate for some domains in ",
        line -> line.own().shareWithoutEstimate() > 0,
        line -> percent(line.own().shareWithoutEstimate()),
        ". The bias and RMSE leave those out, and the coverage counts them as misses.");
    add(
        sentences,
        "The best rival has no estimate for some of its domains in ",
        line -> line.shareLackedByRival() > 0,
        line -> percent(line.shareLackedByRival()),
        ". The RMSE ratio leaves those out.");
    Predicate<CardLine> hasNone = line -> Double.isNaN(line.own().coverage().value());
    if (!card.lines().isEmpty() && card.lines().stream().allMatch(hasNone)) {
      sentences.add("It gives no intervals, so it has no coverage.");
    } else {
      add(sentences, "It gives no intervals in ", hasNone, line -> "", ".");
    }
    add(
        sentences,
        "Some of its estimates have no interval in ",
        CardLine::lacksSomeIntervals,
        line ->
            percent(line.own().shareWithoutInterval())
                + "; the others cover "
                + Numbers.fixed(line.own().coverageOfGiven(), 2),
        ". The coverage counts those as misses.");
    List<String> counts = new ArrayList<>();
    card.failures().forEach((name, causes) -> counts.add(name + " (" + causes.size() + ")"));
    if (!counts.isEmpty()) {
      sentences.add(
          "Fits failed or did not converge in %s. The first says: %s."
              .formatted(
                  Words.listed(counts),
                  withoutStop(card.failures().values().iterator().next().get(0))));
    }
    return sentences;
  }

  /** Adds a sentence that lists the lines that pass a test, if any does. */
  private void add(
      List<String> sentences,
      String start,
      Predicate<CardLine> test,
      Function<CardLine, String> evidence,
      String end) {
    List<String> places = new ArrayList<>();
    for (CardLine line : card.lines()) {
      if (test.test(line)) {
        String shown = evidence.apply(line);
        places.add(line.place().label() + (shown.isEmpty() ? "" : " (" + shown + ")"));
      }
    }
    if (!places.isEmpty()) {
      sentences.add(start + Words.listed(places) + end);
    }
  }

  private static boolean has(CardLine line, Fault.Verdict verdict) {
    return Arrays.stream(Fault.values()).anyMatch(fault -> fault.verdict(line) == verdict);
  }

  private static boolean isClean(CardLine line) {
    return line.own().shareWithoutEstimate() == 0
        && !has(line, Fault.Verdict.SHOWN)
        && !has(line, Fault.Verdict.UNSETTLED);
  }

  /** Turns a reason for each place into a list of places for each reason. */
  private static <T> Map<String, String> grouped(
      Map<T, String> reasons, Function<T, String> label) {
    Map<String, List<String>> places = new LinkedHashMap<>();
    reasons.forEach((place, reason) -> note(places, withoutStop(reason), label.apply(place)));
    Map<String, String> lists = new LinkedHashMap<>();
    places.forEach((reason, own) -> lists.put(reason, Words.listed(own)));
    return lists;
  }

  private static void note(Map<String, List<String>> places, String key, String place) {
    places.computeIfAbsent(key, unseen -> new ArrayList<>()).add(place);
  }

  private static String withoutStop(String sentence) {
    return sentence.strip().replaceFirst("\\.$", "");
  }

  private static String percent(double share) {
    return share < 0.001 ? "under 0.1%" : Numbers.fixed(100 * share, 1) + "%";
  }
}
