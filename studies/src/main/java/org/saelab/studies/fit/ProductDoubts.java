package org.saelab.studies.fit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.saelab.population.table.Table;

/**
 * Warns of a product with a factor whose first level is left with no effect. The factor has no
 * column for that level, so the rest of the product must be a term too, as x is in x,x:factor(g).
 */
record ProductDoubts(Table table, List<List<TermPart>> terms) {
  /** What a part gives columns for, however it was typed. */
  private record Columns(int column, String function, List<String> levels) {}

  void warn(Consumer<String> warnings) {
    for (List<TermPart> term : terms) {
      for (TermPart factor : term) {
        List<TermPart> rest = without(term, factor);
        if (factor.dropped() > 0 && !rest.isEmpty() && !hasEffect(rest, factor)) {
          warnings.accept(
              "in the covariate '%s', the effect of '%s' is fixed at 0 where '%s' is '%s', its first level. To give every level its own effect, as R does, add '%s' to the covariates."
                  .formatted(
                      TermPart.textOf(term),
                      TermPart.textOf(rest),
                      factor.header(),
                      factor.levels().get(0),
                      TermPart.textOf(rest)));
        }
      }
    }
  }

  /** Tells whether some term gives the rest of a product an effect at a factor's first level. */
  private boolean hasEffect(List<TermPart> rest, TermPart factor) {
    Set<Columns> wanted = columns(rest);
    for (List<TermPart> term : terms) {
      if (columns(term).equals(wanted)) {
        return true;
      }
      for (TermPart part : term) {
        if (coversFirstLevel(part, factor) && columns(without(term, part)).equals(wanted)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A factor that keeps all its levels covers every row. */
  private boolean coversFirstLevel(TermPart part, TermPart factor) {
    if (part.isFactor()) {
      return part.dropped() == 0;
    }
    return table.find(part.header()) == table.find(factor.header())
        && part.levels().equals(factor.levels().subList(0, 1));
  }

  private Set<Columns> columns(List<TermPart> parts) {
    Set<Columns> columns = new HashSet<>();
    for (TermPart part : parts) {
      columns.add(new Columns(table.find(part.header()), part.function(), part.levels()));
    }
    return columns;
  }

  private static List<TermPart> without(List<TermPart> term, TermPart part) {
    List<TermPart> rest = new ArrayList<>(term);
    rest.remove(part);
    return rest;
  }
}
