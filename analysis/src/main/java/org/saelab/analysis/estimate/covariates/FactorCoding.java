package org.saelab.analysis.estimate.covariates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.saelab.tables.Table;

/**
 * Decides which factors keep a column for their first level, so that the terms span what R's
 * formula spans, whatever the order of the levels. A term with k factors spans 2^k pieces: its
 * other parts times the contrasts of each subset of the factors. It gets columns for the pieces
 * that no simpler or earlier term has. Two pieces that differ by one factor join, and that factor
 * then keeps all its levels. So x:factor(g) alone has a slope for each level, and beside x it has
 * contrasts.
 */
final class FactorCoding {
  private enum Coding {
    ABSENT,
    CONTRASTS,
    ALL_LEVELS
  }

  private final Table table;

  /** The pieces that have columns, each as the sorted keys of its parts. */
  private final Set<List<String>> spanned = new HashSet<>();

  private FactorCoding(Table table) {
    this.table = table;
  }

  /** Returns the terms in their order. One whose pieces do not all join becomes several. */
  static List<List<TermPart>> of(Table table, List<List<TermPart>> terms, boolean intercept) {
    FactorCoding coding = new FactorCoding(table);
    if (intercept) {
      coding.spanned.add(List.of());
    }
    coding.addOwnFirstLevels(terms);
    List<List<List<TermPart>>> coded = new ArrayList<>();
    terms.forEach(term -> coded.add(List.of()));
    IntStream.range(0, terms.size())
        .boxed()
        .sorted(Comparator.comparingInt(place -> terms.get(place).size()))
        .forEachOrdered(place -> coded.set(place, coding.code(terms.get(place))));
    return coded.stream().flatMap(List::stream).toList();
  }

  /** With g=a:x among the terms, factor(g):x needs no column for its first level a. */
  private void addOwnFirstLevels(List<List<TermPart>> terms) {
    List<List<String>> keys = terms.stream().map(this::key).toList();
    for (List<TermPart> term : terms) {
      for (TermPart factor : term.stream().filter(TermPart::isFactor).toList()) {
        List<TermPart> rest = new ArrayList<>(term);
        rest.remove(factor);
        List<TermPart> atFirstLevel = new ArrayList<>(rest);
        atFirstLevel.add(
            new TermPart("", factor.header(), "", factor.levels().stream().limit(1).toList(), 0));
        if (keys.contains(key(atFirstLevel))) {
          pieces(rest).forEach(piece -> spanned.add(key(parts(rest, piece))));
        }
      }
    }
  }

  private List<List<TermPart>> code(List<TermPart> term) {
    Set<List<Coding>> own = new LinkedHashSet<>();
    for (List<Coding> piece : pieces(term)) {
      if (spanned.add(key(parts(term, piece)))) {
        own.add(piece);
      }
    }
    if (own.isEmpty()) {
      // The term is redundant, and is refused as such once it has columns.
      return List.of(term);
    }
    for (int place = 0; place < term.size(); place++) {
      for (List<Coding> piece : List.copyOf(own)) {
        if (piece.get(place) == Coding.CONTRASTS && own.remove(with(piece, place, Coding.ABSENT))) {
          own.remove(piece);
          own.add(with(piece, place, Coding.ALL_LEVELS));
        }
      }
    }
    return own.stream().map(piece -> parts(term, piece)).toList();
  }

  /** Returns a coding of the term's parts for each subset of its factors. */
  private static List<List<Coding>> pieces(List<TermPart> term) {
    List<List<Coding>> pieces = new ArrayList<>();
    pieces.add(
        term.stream().map(part -> part.isFactor() ? Coding.ABSENT : Coding.ALL_LEVELS).toList());
    for (int place = 0; place < term.size(); place++) {
      if (term.get(place).isFactor()) {
        for (List<Coding> piece : List.copyOf(pieces)) {
          pieces.add(with(piece, place, Coding.CONTRASTS));
        }
      }
    }
    return pieces;
  }

  private static List<Coding> with(List<Coding> piece, int place, Coding coding) {
    List<Coding> changed = new ArrayList<>(piece);
    changed.set(place, coding);
    return changed;
  }

  private static List<TermPart> parts(List<TermPart> term, List<Coding> piece) {
    List<TermPart> parts = new ArrayList<>();
    for (int place = 0; place < term.size(); place++) {
      TermPart part = term.get(place);
      if (piece.get(place) != Coding.ABSENT) {
        int dropped = piece.get(place) == Coding.CONTRASTS ? 1 : 0;
        parts.add(
            new TermPart(part.text(), part.header(), part.function(), part.levels(), dropped));
      }
    }
    return parts;
  }

  /** Names what some parts give columns for, however they were typed. */
  private List<String> key(List<TermPart> parts) {
    return parts.stream()
        .map(part -> table.find(part.header()) + part.function() + part.levels())
        .sorted()
        .toList();
  }
}
