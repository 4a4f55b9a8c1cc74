package org.saelab.tables.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;

/**
 * What the sheets of an xlsx workbook share: their list, the strings, the number formats and the
 * settings (ECMA-376, part 1, clause 18).
 */
final class WorkbookParts {
  /** A character that XML cannot hold. NUL is left as it is written, as no cell may have it. */
  private static final Pattern ESCAPE = Pattern.compile("_x(?!0000)(\\p{XDigit}{4})_");

  /** A sheet, and the part of the archive that holds it. */
  record Sheet(String name, boolean isVisible, String part) {}

  /** Takes a reader that is at the start of an element. */
  interface ElementHandler {
    void start(String name, XMLStreamReader xml) throws XMLStreamException;
  }

  final List<Sheet> sheets = new ArrayList<>();
  final List<String> strings = new ArrayList<>();

  /** The number format of each style. */
  final List<String> formats = new ArrayList<>();

  boolean countsDaysFrom1904;

  /** Whether the workbook says that the stored values of its formulas are not to be trusted. */
  boolean awaitsCalculation;

  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final XMLInputFactory factory = new InputFactoryImpl();

  WorkbookParts(ZipFile zip) throws IOException, XMLStreamException {
    this.zip = zip;
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      entries.put(entry.getName().replace('\\', '/'), entry);
    }
    String book = links("").getOrDefault("officeDocument", "xl/workbook.xml");
    Map<String, String> links = links(book);
    readBook(book, links);
    // A workbook needs neither of these.
    String stringsPart = links.getOrDefault("sharedStrings", "");
    if (entries.containsKey(stringsPart)) {
      read(stringsPart, this::addString);
    }
    String stylesPart = links.getOrDefault("styles", "");
    if (entries.containsKey(stylesPart)) {
      readFormats(stylesPart);
    }
  }

  /** Passes each element of a part to a handler, which may read on to the element's end. */
  void read(String part, ElementHandler handler) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = entries.get(part);
    if (entry == null) {
      throw new FileNotFoundException(part);
    }
    try (var in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          handler.start(xml.getLocalName(), xml);
        }
      }
    }
  }

  /** Passes the elements within the present one to a handler, and stops at its end. */
  static void readWithin(XMLStreamReader xml, ElementHandler handler) throws XMLStreamException {
    String outer = xml.getLocalName();
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(outer)) {
      if (xml.isStartElement()) {
        handler.start(xml.getLocalName(), xml);
      }
    }
  }

  /** Returns an attribute of any namespace; blank if there is none. */
  static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  /** Joins the runs of a string, without its guide to pronunciation. */
  static String richText(XMLStreamReader string) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    readWithin(
        string,
        (name, xml) -> {
          if (name.equals("t")) {
            text.append(unescaped(xml.getElementText()));
          } else if (name.equals("rPh")) {
            readWithin(xml, (skipped, same) -> {});
          }
        });
    return text.toString();
  }

  static String unescaped(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
        .replace("\r\n", "\n");
  }

  /** Returns the parts that a part links to, by each link's id and by the last word of its type. */
  private Map<String, String> links(String part) throws IOException, XMLStreamException {
    String folder = FilenameUtils.getPath(part);
    String list = folder + "_rels/" + FilenameUtils.getName(part) + ".rels";
    Map<String, String> links = new HashMap<>();
    read(
        list,
        (name, xml) -> {
          String target = attribute(xml, "Target");
          String path = target.startsWith("/") ? target.substring(1) : folder + target;
          String linked = Objects.requireNonNullElse(FilenameUtils.normalize(path, true), path);
          links.put(attribute(xml, "Id"), linked);
          links.put(FilenameUtils.getName(attribute(xml, "Type")), linked);
        });
    return links;
  }

  private void readBook(String part, Map<String, String> links)
      throws IOException, XMLStreamException {
    read(
        part,
        (name, xml) -> {
          switch (name) {
            case "sheet" ->
                sheets.add(
                    new Sheet(
                        unescaped(attribute(xml, "name")),
                        !attribute(xml, "state").matches("hidden|veryHidden"),
                        links.getOrDefault(attribute(xml, "id"), "")));
            case "workbookPr" -> countsDaysFrom1904 |= attribute(xml, "date1904").matches("1|true");
            case "calcPr" ->
                awaitsCalculation =
                    attribute(xml, "fullCalcOnLoad").matches("1|true")
                        || attribute(xml, "calcCompleted").matches("0|false");
            default -> {}
          }
        });
    if (sheets.isEmpty()) {
      throw new XMLStreamException("there is no sheet");
    }
  }

  private void addString(String name, XMLStreamReader xml) throws XMLStreamException {
    if (name.equals("si")) {
      strings.add(richText(xml));
    }
  }

  private void readFormats(String part) throws IOException, XMLStreamException {
    Map<String, String> own = new HashMap<>();
    read(
        part,
        (list, xml) -> {
          if (list.equals("numFmts")) {
            readWithin(
                xml,
                (name, format) ->
                    own.put(attribute(format, "numFmtId"), attribute(format, "formatCode")));
          } else if (list.equals("cellXfs")) {
            readWithin(
                xml,
                (name, style) -> {
                  if (name.equals("xf")) {
                    String id = attribute(style, "numFmtId");
                    formats.add(own.getOrDefault(id, CellFormats.builtIn(id)));
                  }
                });
          }
        });
  }
}
