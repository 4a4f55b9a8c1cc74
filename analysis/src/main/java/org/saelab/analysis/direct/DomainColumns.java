package org.saelab.analysis.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.design.CodeBook;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;
import org.saelab.tables.cells.Codes;

/** Reads a survey file's domains, and the high-level domain of --smooth-by that holds each. */
final class DomainColumns {
  private final Table shape;
  private final CodeBook domains;
  private final CodeBook highLevel;
  private final IntArrayList parents = new IntArrayList();
  private @Nullable String missingCodeWarning;

  DomainColumns(Table shape, List<String> headers, List<String> smoothBy) {
    this.shape = shape;
    domains = new CodeBook(CodeBook.columns(shape, headers));
    highLevel = new CodeBook(CodeBook.columns(shape, smoothBy));
  }

  IntStream columns() {
    return IntStream.concat(Arrays.stream(domains.columns()), Arrays.stream(highLevel.columns()));
  }

  /** Returns a row's domain as a key, on any thread; null if a code is blank. */
  @Nullable String key(Batch batch, int row) {
    return highLevel.key(batch, row) == null ? null : domains.key(batch, row);
  }

  int blankColumn(Batch batch, int row) {
    return (domains.key(batch, row) == null ? domains : highLevel).blankColumn(batch, row);
  }

  /** Returns the number of a row's domain. Rows come in the file's order. */
  int number(String key, Batch batch, int row) {
    int domain = domains.number(key, batch, row);
    int parent =
        highLevel.columns().length == 0
            ? 0
            : highLevel.number(Objects.requireNonNull(highLevel.key(batch, row)), batch, row);
    if (domain == parents.size()) {
      parents.add(parent);
      noteMissingCode(batch, row);
    } else if (parents.getInt(domain) != parent) {
      throw batch.error(
          row,
          highLevel.columns()[0],
          "the row's domain lies in two of the high-level domains of --smooth-by");
    }
    return domain;
  }

  private void noteMissingCode(Batch batch, int row) {
    for (int column : domains.columns()) {
      String code = batch.text(row, column);
      if (missingCodeWarning == null && Codes.looksMissing(code)) {
        missingCodeWarning =
            batch
                .error(
                    row,
                    column,
                    "'"
                        + code
                        + "' is taken as the name of a domain. If it stands for a missing value,"
                        + " pass over that domain's row")
                .getMessage();
      }
    }
  }

  void check(Consumer<String> warnings) {
    if (missingCodeWarning != null) {
      warnings.accept(missingCodeWarning);
    }
    Codes.twinsByZeros(domains.names())
        .ifPresent(twins -> warnings.accept(shape.name() + ", in the domains: " + twins + "."));
  }

  String name(int domain) {
    return domains.name(domain);
  }

  /** Returns the domains in the order of their names. */
  int[] sorted() {
    return domains.sorted();
  }

  /** Returns each domain's high-level domain. */
  int[] parents() {
    return parents.toIntArray();
  }

  /** Returns a domain's code in one of the columns of --domain and then --smooth-by. */
  String code(int domain, int position) {
    int own = domains.columns().length;
    return position < own
        ? domains.code(domain, position)
        : highLevel.code(parents.getInt(domain), position - own);
  }
}
