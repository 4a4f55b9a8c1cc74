package org.saelab.reports.text;

import org.apache.commons.text.StringEscapeUtils;

/** Keeps text from being read as HTML or SVG. */
public final class Markup {
  private Markup() {}

  /** Returns text that is safe within an element or a quoted attribute. */
  public static String escape(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }

  /** Returns an element that holds text. A blank class is left out. */
  public static String element(String tag, String kind, String text) {
    String attribute = kind.isEmpty() ? "" : " class=\"" + kind + "\"";
    return "<" + tag + attribute + ">" + escape(text) + "</" + tag + ">";
  }
}
