package org.saelab.tables.sas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.source.BinaryInput;
import org.saelab.tables.source.FieldDecoder;
import org.saelab.tables.source.RecordSource;
import org.saelab.tables.source.Source;
import org.saelab.tables.source.StoredFile;
import org.saelab.tables.source.ValueLabels;
import org.saelab.tables.source.Variable;

/** Opens a SAS sas7bdat file. */
public final class SasSource {
  private static final LocalDate EPOCH = LocalDate.of(1960, 1, 1);
  private static final int DAY_SECONDS = 86_400;

  // The display formats of seconds and of days since the epoch, with any width after them.
  private static final Pattern TIMES =
      Pattern.compile(
          "(DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YEAR|YYQC)|([BE]|IS)8601(D[NTXZ]|LX)"
              + "|NLDATM[A-Z]*|EURDFDT)[\\d.]*");
  private static final Pattern DATES =
      Pattern.compile(
          "(DATE|DAY|DOWNAME|JULDAY|JULIAN|MONNAME|MONTH|MONYY|QTRR?|WEEKDAT[EX]|WEEKDAY|WEEK[UVW]"
              + "|WORDDAT[EX]|YEAR|YYMON|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?"
              + "|([BE]|IS)8601DA|NLDATE[A-Z]*|EURDF(DD|DE|MY|WDX|WKX)|MINGUO|NENGO)[\\d.]*");

  private SasSource() {}

  public static Source open(StoredFile file, ReadContext context) throws IOException {
    return RecordSource.open(new BinaryInput(file, context, "sas7bdat"), SasSource::read);
  }

  private static RecordSource read(BinaryInput in) throws IOException {
    SasPages pages = new SasPages(in);
    SasDictionary dictionary = new SasDictionary(in, pages);
    List<SasDictionary.Field> fields = dictionary.fields();
    FieldDecoder decoder = new FieldDecoder(SasEncodings.of(pages.encoding), in.context);
    fields.forEach(field -> decoder.sample(field.name()));
    List<SasDictionary.Field> texts = fields.stream().filter(field -> !field.isNumber()).toList();
    decoder.sample(new SasRecords(in, pages, dictionary), texts, SasSource::raw);
    List<Variable> variables = fields.stream().map(field -> variable(field, decoder)).toList();
    return new RecordSource(in, variables, new SasRecords(in, pages, dictionary));
  }

  private static Variable variable(SasDictionary.Field field, FieldDecoder decoder) {
    String name = decoder.decode(field.name());
    if (!field.isNumber()) {
      return new Variable.Text(name, record -> decoder.decode(raw(field, record)), Map.of());
    }
    String format = field.format().toUpperCase(Locale.ROOT);
    boolean isDate = DATES.matcher(format).matches();
    boolean isTime = TIMES.matcher(format).matches();
    return new Variable.Numeric(
        name,
        record -> number(field, record),
        ValueLabels.NONE,
        value ->
            isDate || isTime ? Variable.time(EPOCH, isDate ? value * DAY_SECONDS : value) : null);
  }

  private static String raw(SasDictionary.Field field, ByteBuffer record) {
    return BinaryInput.raw(record, field.offset(), field.length());
  }

  /** A short number is a double without its lowest bytes. Every missing value is a NaN. */
  private static double number(SasDictionary.Field field, ByteBuffer record) {
    long bits = BinaryInput.unsigned(record, field.offset(), field.length());
    return Double.longBitsToDouble(bits << (Byte.SIZE * (Double.BYTES - field.length())));
  }
}
