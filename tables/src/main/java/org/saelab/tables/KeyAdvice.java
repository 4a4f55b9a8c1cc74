package org.saelab.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Codes;
import org.saelab.tables.cells.NumberStyle;

/**
 * Says why the keys of a join miss each other, and how to mend it. Sentences start with a space.
 */
record KeyAdvice(TableSteps.Join join) {
  /**
   * Takes a key of the main table, and one of the joined table that is only written differently.
   */
  String onNearMiss(List<String> ours, List<String> theirs) {
    String first = String.join("|", ours);
    String second = String.join("|", theirs);
    String difference = Codes.difference(first, second);
    String found =
        " %s and %s differ only by %s."
            .formatted(Cells.quote(first), Cells.quote(second), difference);
    if (!difference.equals(Codes.LEADING_ZEROS)) {
      return found;
    }
    int part = 0;
    while (ours.get(part).equals(theirs.get(part))) {
      part++;
    }
    return found + onZeros(part, ours.get(part), theirs.get(part));
  }

  /** Only the main table's key can be derived, so it is made to look like the other. */
  private String onZeros(int part, String ours, String theirs) {
    String header = Codes.inExpression(JoinedTable.keys(join, 0).get(part));
    if (theirs.length() > ours.length()) {
      return " The key can be padded: --derive '%s=pad(%s,%s)'."
          .formatted(header, header, theirs.length());
    }
    if (!theirs.matches("[1-9]\\d{0,14}")) {
      return " Restore the zeros in " + join.file() + ".";
    }
    List<String> keys = new ArrayList<>(List.of(join.on().split(",", -1)));
    keys.set(part, "unpadded=" + JoinedTable.keys(join, 1).get(part));
    return " As it is %s that lacks them, join by a key without them: --derive 'unpadded=%s+0' --on '%s'."
        .formatted(join.file(), header, String.join(",", keys));
  }

  /** Takes a key of the main table and the joined table's keys, when none has found a partner. */
  String onLabels(List<String> ours, Collection<List<String>> theirs) {
    for (int part = 0; part < ours.size(); part++) {
      List<String> others = new ArrayList<>();
      for (List<String> key : theirs) {
        others.add(key.get(part));
      }
      int sideOfNumbers = NumberStyle.isNumber(ours.get(part)) ? 0 : 1;
      String advice =
          Codes.labelsAgainstCodes(
              ours.get(part), others, JoinedTable.keys(join, sideOfNumbers).get(part));
      if (!advice.isEmpty()) {
        return " " + advice + ".";
      }
    }
    return "";
  }
}
