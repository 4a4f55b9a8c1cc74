package org.saelab.tables.sas;

import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.source.Encodings;

/** The encodings of sas7bdat files, by the number in their header. */
final class SasEncodings {
  private static final String NAMES =
      """
      20=UTF-8 28=US-ASCII 29=ISO-8859-1 30=ISO-8859-2 31=ISO-8859-3 32=ISO-8859-4 33=ISO-8859-5
      34=ISO-8859-6 35=ISO-8859-7 36=ISO-8859-8 37=ISO-8859-9 39=x-iso-8859-11 40=ISO-8859-15
      41=cp437 42=cp850 43=cp852 44=cp857 45=cp858 46=cp862 47=cp864 48=cp865 49=cp866 50=cp869
      51=ms874 52=cp921 53=cp922 54=cp1129 56=cp737 57=cp775 58=cp860 59=cp863
      60=cp1250 61=cp1251 62=cp1252 63=cp1253 64=cp1254 65=cp1255 66=cp1256 67=cp1257 68=cp1258
      69=MacRoman 70=MacArabic 71=MacHebrew 72=MacGreek 73=MacThai 75=MacTurkish 76=MacUkraine
      118=ms950 119=EUC-TW 123=Big5 125=GB18030 126=ms936 128=cp1381 134=EUC-JP 136=ms932 137=cp942
      138=ms932 140=EUC-KR 141=ms949 142=ms949 163=MacIceland 167=ISO-2022-JP 168=ISO-2022-KR
      169=ISO-2022-CN 172=ISO-2022-CN 205=GB18030 242=ISO-8859-13 245=MacCroatian 246=MacCyrillic
      247=MacRomania 248=x-SJIS_0213
      """;

  private SasEncodings() {}

  /** Returns null for 0 and 204, which state no encoding, and for one that Java lacks. */
  static @Nullable Charset of(int number) {
    Matcher entry = Pattern.compile("(?<!\\S)" + number + "=(\\S+)").matcher(NAMES);
    return entry.find() ? Encodings.named(entry.group(1)) : null;
  }
}
