package org.saelab.analysis.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.ShellWords;
import org.saelab.tables.Table;

/** Warns where a survey file seems to know more of its design than the options say. */
public record UnusedDesignColumns(Table shape, DesignOptions design, Consumer<String> warnings) {
  private static final Pattern STRATA =
      Pattern.compile("(?i)(.*[_. ])?strat(um|a)?([_. ]?id)?|sdmvstra|varstr(at)?");
  private static final Pattern PSU = Pattern.compile("(?i)(.*[_. ])?psu([_. ]?id)?|sdmvpsu|varpsu");
  private static final Pattern NUMBERED = Pattern.compile("(.*\\D)\\d+");
  private static final Pattern REPLICATE =
      Pattern.compile(
          "(?i)(.*[_. ])?(rep(l|licate)?|brr|jk|jack|boot|bs|b(?=w)|r(?=w))[_."
              + " ]?(w|wt|wgt|weight)?p?[_. ]?");
  private static final Pattern WEIGHT = Pattern.compile("(?i)w[_. ]?|.*(wt|wgt|weight).*");
  private static final int FEWEST_REPLICATES = 4;

  /** Fewer numbered weights than this may be those of a panel's waves. */
  private static final int FEWEST_UNNAMED_REPLICATES = 20;

  /** Warns of columns that are named like strata or PSUs, where the design has none. */
  public void warnOfStrataAndPsus() {
    List<String> headers = new ArrayList<>();
    List<String> options = new ArrayList<>();
    String strata = design.strata() == null ? unusedHeader(STRATA, design.psu()) : null;
    if (strata != null) {
      headers.add("'" + strata + "'");
      options.add("--strata " + ShellWords.join(List.of(strata)));
    }
    String psu = design.psu() == null ? unusedHeader(PSU, design.strata()) : null;
    if (psu != null) {
      headers.add("'" + psu + "'");
      options.add("--psu " + ShellWords.join(List.of(psu)));
    }
    if (!headers.isEmpty()) {
      warnings.accept(
          "%s has %s %s, but the standard errors take the %s. If that is not how the sample was drawn, add %s."
              .formatted(
                  shape.name(),
                  headers.size() == 1 ? "a column" : "the columns",
                  String.join(" and ", headers),
                  psu == null ? "sample as unstratified" : "units as drawn one by one",
                  String.join(" ", options)));
    }
  }

  private @Nullable String unusedHeader(Pattern pattern, @Nullable String usedColumns) {
    BitSet used = new BitSet();
    for (int column : CodeBook.columns(shape, usedColumns)) {
      used.set(column);
    }
    for (int column = 0; column < shape.headers().size(); column++) {
      if (!used.get(column) && pattern.matcher(shape.headers().get(column)).matches()) {
        return shape.headers().get(column);
      }
    }
    return null;
  }

  /** Warns of columns that are named like replicate weights, unless the clusters are given. */
  public void warnOfReplicates() {
    if (design.psu() != null) {
      return;
    }
    Map<String, List<String>> families = new LinkedHashMap<>();
    for (String header : shape.headers()) {
      Matcher numbered = NUMBERED.matcher(header);
      if (numbered.matches()) {
        families.computeIfAbsent(numbered.group(1), stem -> new ArrayList<>()).add(header);
      }
    }
    for (Map.Entry<String, List<String>> family : families.entrySet()) {
      List<String> headers = family.getValue();
      if (areReplicates(family.getKey(), headers.size())) {
        warnings.accept(
            "%s has %s columns from '%s' to '%s', which are not used. If they are replicate weights, the standard errors need them: give --replicate-weights '%s*' and their --variance."
                .formatted(
                    shape.name(),
                    headers.size(),
                    headers.get(0),
                    headers.get(headers.size() - 1),
                    family.getKey()));
        return;
      }
    }
  }

  private static boolean areReplicates(String stem, int count) {
    return (count >= FEWEST_REPLICATES && REPLICATE.matcher(stem).matches())
        || (count >= FEWEST_UNNAMED_REPLICATES && WEIGHT.matcher(stem).matches());
  }
}
