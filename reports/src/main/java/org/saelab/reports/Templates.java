package org.saelab.reports;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.IOUtils;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Fills the Mustache templates among this module's resources. {@code {{name}}} is escaped for HTML
 * and SVG, and {@code {{{name}}}} is only for markup that another template has made. A backslash at
 * the end of a template's line joins the next line to it, without its indent.
 */
public final class Templates {
  private static final DefaultMustacheFactory FACTORY =
      new DefaultMustacheFactory() {
        @Override
        public Reader getReader(String name) {
          return new StringReader(resource(name).replaceAll("\\\\\n *", ""));
        }

        @Override
        public void encode(String text, Writer out) {
          try {
            StringEscapeUtils.ESCAPE_XML10.translate(text, out);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };

  private Templates() {}

  /** Fills a template, such as page/table, from maps and records. A later one hides an earlier. */
  public static String fill(String name, Object... values) {
    return FACTORY.compile(name + ".mustache").execute(new StringWriter(), values).toString();
  }

  /** Returns a resource with its lines ended by line feeds, however it was checked out. */
  public static String resource(String name) {
    try {
      return IOUtils.resourceToString(
              "org/saelab/reports/" + name,
              StandardCharsets.UTF_8,
              Templates.class.getClassLoader())
          .replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
