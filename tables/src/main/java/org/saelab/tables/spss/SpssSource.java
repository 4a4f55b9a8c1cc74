package org.saelab.tables.spss;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.source.BinaryInput;
import org.saelab.tables.source.FieldDecoder;
import org.saelab.tables.source.RecordSource;
import org.saelab.tables.source.Source;
import org.saelab.tables.source.StoredFile;
import org.saelab.tables.source.ValueLabels;
import org.saelab.tables.source.Variable;

/** Opens an SPSS sav or zsav file. Values that the file declares missing are missing. */
public final class SpssSource {
  private static final LocalDate EPOCH = LocalDate.of(1582, 10, 14);

  // The display formats of seconds since the epoch.
  private static final int MONTH = 28;
  private static final int QUARTER = 29;
  private static final Set<Integer> DATES = Set.of(20, 22, 23, 24, MONTH, QUARTER, 30, 38, 39, 41);

  private static final Pattern FIRST_OF_MONTH = Pattern.compile("\\d{4}-\\d\\d-01");

  private SpssSource() {}

  public static Source open(StoredFile file, ReadContext context) throws IOException {
    return RecordSource.open(new BinaryInput(file, context, "sav"), SpssSource::read);
  }

  private static RecordSource read(BinaryInput in) throws IOException {
    SpssDictionary dictionary = new SpssDictionary(in);
    in.context.requireWidth(dictionary.fields.size());
    FieldDecoder decoder = new FieldDecoder(dictionary.encoding(), in.context);
    for (SpssField field : dictionary.fields) {
      decoder.sample(field.name);
      field.numberLabels.values().forEach(decoder::sample);
      field.textLabels.values().forEach(decoder::sample);
    }
    List<SpssField> texts = dictionary.fields.stream().filter(field -> !field.isNumber()).toList();
    decoder.sample(new SpssRecords(in, dictionary), texts, SpssField::raw);
    List<Variable> variables = new ArrayList<>();
    for (SpssField field : dictionary.fields) {
      variables.add(
          field.isNumber()
              ? numeric(field, dictionary.systemMissing, decoder)
              : text(field, decoder));
    }
    return new RecordSource(in, variables, new SpssRecords(in, dictionary));
  }

  private static Variable numeric(SpssField field, double systemMissing, FieldDecoder decoder) {
    Map<Double, String> labels = new HashMap<>(field.numberLabels);
    labels.keySet().removeIf(value -> field.isMissing(value) || !Double.isFinite(value));
    labels.replaceAll((value, label) -> decoder.decode(label));
    int offset = field.segments.get(0).offset();
    boolean isDate = DATES.contains(field.format);
    return new Variable.Numeric(
        decoder.decode(field.name),
        record -> {
          double value = record.getDouble(offset);
          return value == systemMissing || field.isMissing(value) ? Double.NaN : value;
        },
        new ValueLabels(labels),
        value -> isDate ? date(value, field.format) : null);
  }

  private static Variable text(SpssField field, FieldDecoder decoder) {
    Map<String, String> labels = new HashMap<>();
    field.textLabels.forEach(
        (code, label) -> labels.put(decoder.decode(code), decoder.decode(label)));
    labels.remove("");
    return new Variable.Text(
        decoder.decode(field.name),
        record -> decoder.decode(field.raw(record)),
        ValueLabels.distinct(labels, code -> code));
  }

  /** A month or a quarter is stored as its first day. */
  private static @Nullable String date(double seconds, int format) {
    String date = Variable.time(EPOCH, seconds);
    if (date == null
        || (format != MONTH && format != QUARTER)
        || !FIRST_OF_MONTH.matcher(date).matches()) {
      return date;
    }
    YearMonth month = YearMonth.from(LocalDate.parse(date));
    if (format == MONTH) {
      return month.toString();
    }
    int number = month.getMonthValue();
    return number % 3 == 1 ? month.getYear() + "Q" + (number / 3 + 1) : date;
  }
}
