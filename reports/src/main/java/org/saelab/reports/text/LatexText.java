package org.saelab.reports.text;

import com.anyascii.AnyAscii;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes any text so that pdflatex sets it with no package. A Latin letter is built from its base
 * and accents. What pdflatex's fonts lack is written twice: as it is, for XeLaTeX, LuaLaTeX or a
 * document that has set up the script, and in the nearest Latin letters for the rest.
 */
final class LatexText {
  /**
   * The commands that such text needs. The first takes a character to probe for, the text and its
   * stand-in. The second sets an accent over a letter that has one already.
   */
  static final String DEFINITIONS =
      """
      \\providecommand{\\saelabtext}[3]{\\ifdefined\\Umathchar#2\\else\\ifcsname u8:\\detokenize{#1}\\endcsname#2\\else#3\\fi\\fi}
      \\providecommand{\\saelabover}[2]{\\leavevmode\\vbox{\\offinterlineskip\\ialign{\\hfil##\\hfil\\cr#1\\cr\\noalign{\\kern-1.05ex}#2\\cr}}}
      """;

  /** A word of another script, or else one character with its accents. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?<word>[\\p{L}&&[^\\p{IsLatin}\\p{IsCommon}]][\\p{L}\\p{M}&&[^\\p{IsLatin}\\p{IsCommon}]]++)"
              + "|\\P{M}\\p{M}{0,4}+|\\p{M}");

  private static final Pattern LOOSE_ACCENT = Pattern.compile("\\p{M}");

  private static final String SYMBOLS = "±†×−≤≥√∞αβγδεζηθκλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final List<String> SYMBOL_COMMANDS =
      words(
          "\\pm \\dagger \\times - \\leq \\geq \\surd \\infty \\alpha \\beta \\gamma \\delta"
              + " \\varepsilon \\zeta \\eta \\theta \\kappa \\lambda \\mu \\nu \\xi \\pi \\rho"
              + " \\sigma \\tau \\upsilon \\phi \\chi \\psi \\omega \\Gamma \\Delta \\Theta"
              + " \\Lambda \\Xi \\Pi \\Sigma \\Phi \\Psi \\Omega");

  /** The characters that have a command in LaTeX's default font encoding, OT1. */
  private static final String LETTERS = "ßæÆœŒøØłŁıȷ–—‘’“”ʻʼʾʿ";

  private static final List<String> LETTER_COMMANDS =
      words(
          "ss ae AE oe OE o O l L i j textendash textemdash textquoteleft textquoteright"
              + " textquotedblleft textquotedblright textquoteleft textquoteright textquoteright"
              + " textquoteleft");

  /** Those that are only in the encoding T1, which LaTeX can switch to without a package. */
  private static final String T1_LETTERS = "ðÐþÞđĐŋŊ«»‹›‚„\"˛";

  private static final List<String> T1_COMMANDS =
      words(
          "dh DH th TH dj DJ ng NG guillemotleft guillemotright guilsinglleft guilsinglright"
              + " quotesinglbase quotedblbase textquotedbl k{}");

  private static final String ACCENTS_ABOVE =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c";
  private static final String COMMANDS_ABOVE = "`'^~=u.\"rHv";
  private static final String ACCENTS_BELOW = "\u0323\u0326\u0327\u0331";
  private static final List<String> COMMANDS_BELOW = words("d textcommabelow c b");
  private static final char OGONEK = '\u0328';
  private static final char HOOK = '\u0309';
  private static final char HORN = '\u031b';
  private static final String TO_T1 = "\\fontencoding{T1}\\selectfont";

  private LatexText() {}

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** Tells whether some LaTeX of this class needs the {@link #DEFINITIONS}. */
  static boolean needsDefinitions(String latex) {
    return latex.contains("\\saelabtext");
  }

  static String of(String text) {
    String composed = Normalizer.normalize(TableFormats.squeezed(text), Normalizer.Form.NFC);
    StringBuilder latex = new StringBuilder();
    Matcher piece = PIECE.matcher(composed);
    while (piece.find()) {
      String found = piece.group();
      // TeX would join two hyphens or quotes into one sign, and so !` and ?`.
      boolean joins =
          found.equals("`")
              || ("-'".contains(found) && composed.startsWith(found, piece.start() - 1));
      latex.append(joins ? "{}" : "");
      latex.append(piece.group("word") == null ? character(found) : foreign(found));
    }
    return latex.toString();
  }

  /** Returns the nearest text in ASCII, which needs no definitions. */
  static String plain(String text) {
    return of(AnyAscii.transliterate(text));
  }

  private static String character(String character) {
    String parts = Normalizer.normalize(character, Normalizer.Form.NFD);
    char first = parts.charAt(0);
    String base = base(first);
    if (base.isEmpty()) {
      return foreign(character);
    }
    if (parts.length() == 1) {
      return base.contains(TO_T1) ? either("", character, base) : base;
    }
    if (!Character.isLetter(first) || SYMBOLS.indexOf(first) >= 0) {
      // The accents are kept only where they are part of the character, as in ≠.
      return character.charAt(0) == first ? character(String.valueOf(first)) : foreign(character);
    }
    String accents = parts.substring(1);
    String built = accented(base, accents);
    boolean isUsual =
        accents.length() == 1
            && (ACCENTS_ABOVE + ACCENTS_BELOW).contains(accents)
            && !built.contains(TO_T1);
    return isUsual ? built : either("", character, built);
  }

  /** Returns blank for a character that pdflatex may not have. */
  private static String base(char c) {
    if (SYMBOLS.indexOf(c) >= 0) {
      return "$" + SYMBOL_COMMANDS.get(SYMBOLS.indexOf(c)) + "$";
    }
    if (LETTERS.indexOf(c) >= 0) {
      return "\\" + LETTER_COMMANDS.get(LETTERS.indexOf(c)) + "{}";
    }
    if (T1_LETTERS.indexOf(c) >= 0) {
      return "{" + TO_T1 + "\\" + T1_COMMANDS.get(T1_LETTERS.indexOf(c)) + "}";
    }
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '²' -> "$^2$";
      default -> c <= '~' ? String.valueOf(c) : "";
    };
  }

  /** TeX puts an accent only over a single letter, so a second one is stacked on top. */
  private static String accented(String base, String accents) {
    boolean losesDot =
        (base.equals("i") || base.equals("j"))
            && accents.chars().anyMatch(mark -> mark == HOOK || ACCENTS_ABOVE.indexOf(mark) >= 0);
    String letter = losesDot ? "\\" + base : base.replace("{}", "");
    boolean isBare = !base.contains(TO_T1);
    for (int mark : accents.codePoints().toArray()) {
      int above = ACCENTS_ABOVE.indexOf(mark);
      if (above >= 0 || mark == HOOK) {
        String accent = above < 0 ? "\\textquoteright" : "\\" + COMMANDS_ABOVE.charAt(above);
        letter =
            (isBare && above >= 0 ? accent : "\\saelabover{" + accent + "{}}") + "{" + letter + "}";
        isBare = false;
      }
    }
    for (int mark : accents.codePoints().toArray()) {
      if (ACCENTS_BELOW.indexOf(mark) >= 0) {
        letter = "\\" + COMMANDS_BELOW.get(ACCENTS_BELOW.indexOf(mark)) + "{" + letter + "}";
      } else if (mark == OGONEK) {
        letter = "{" + TO_T1 + "\\k{" + letter + "}}";
      } else if (mark == HORN) {
        letter += "\\kern-.17em\\lower.25ex\\hbox{'}\\kern-.05em{}";
      }
    }
    return letter;
  }

  private static String foreign(String text) {
    String standIn = plain(text);
    boolean isVisible = !text.matches("[\\p{M}\\p{Cf}\\p{Z}]+");
    if (standIn.isEmpty()) {
      standIn = isVisible ? "?" : text.matches("\\p{Z}") ? " " : "";
    }
    // LaTeX knows some signs, such as °, but no accent that stands apart from its character.
    String probe = LOOSE_ACCENT.matcher(text).find() ? "" : Character.toString(text.codePointAt(0));
    return either(probe, text, standIn);
  }

  private static String either(String probe, String text, String standIn) {
    return "\\saelabtext{" + probe + "}{" + text + "}{" + standIn + "}";
  }
}
