package org.saelab.studies;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.studies.settings.ParameterText;

/**
 * A value of a YAML file, which knows its line. Scalars stay text exactly as typed.
 *
 * @param place the file and line, as messages start
 * @param text null unless it is a scalar; the items are null unless it is a list, and the entries
 *     unless it is a map
 * @param isString whether YAML takes it for text, as it does all that is in quotes
 */
record YamlNode(
    String place,
    @Nullable String text,
    @Nullable List<YamlNode> items,
    @Nullable Map<String, YamlNode> entries,
    boolean isString) {
  /** Stands for a key that is left out. */
  static final YamlNode NOTHING = new YamlNode("", "", null, null, false);

  private static final int MOST_DEPTH = 6;

  static YamlNode parse(String source, String name) {
    try (YAMLParser parser = new YAMLFactory().createParser(source)) {
      if (parser.nextToken() == null) {
        throw new InputException(name + ": the file is empty.");
      }
      YamlNode root = read(parser, name, place(parser, name), 0);
      if (parser.nextToken() != null) {
        throw new InputException(place(parser, name) + "a study file holds one document.");
      }
      return root;
    } catch (JsonProcessingException e) {
      String problem =
          e.getOriginalMessage()
              .lines()
              .filter(line -> !line.startsWith(" ") && !line.isBlank())
              .collect(Collectors.joining(", "));
      Matcher lines = Pattern.compile("line (\\d+)").matcher(e.getOriginalMessage());
      throw new InputException(
          name
              + ", line "
              + lines.results().map(match -> match.group(1)).reduce((a, b) -> b).orElse("1")
              + ": this is not valid YAML: "
              + problem
              + ".");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String place(YAMLParser parser, String name) {
    return name + ", line " + parser.currentTokenLocation().getLineNr() + ": ";
  }

  private static YamlNode read(YAMLParser parser, String name, String place, int depth)
      throws IOException {
    if (depth > MOST_DEPTH || parser.isCurrentAlias() || parser.getTypeId() != null) {
      throw new InputException(
          place
              + (depth > MOST_DEPTH
                  ? "the nesting is past the limit of " + MOST_DEPTH + " levels."
                  : "aliases and tags are not supported; write the value out."));
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<YamlNode> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser, name, place(parser, name), depth + 1));
      }
      return new YamlNode(place, null, items, null, false);
    }
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      return new YamlNode(
          place,
          parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText(),
          null,
          null,
          parser.currentToken() == JsonToken.VALUE_STRING);
    }
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.getText();
      String own = place(parser, name);
      parser.nextToken();
      if (entries.put(key, read(parser, name, own, depth + 1)) != null) {
        throw new InputException(own + "the key '" + key + "' is repeated; keep one of the two.");
      }
    }
    return new YamlNode(place, null, null, entries, false);
  }

  String scalar() {
    if (text == null) {
      throw new InputException(
          place
              + "a single value is expected here, and not a "
              + (items == null ? "map." : "list."));
    }
    return text;
  }

  /** A single value counts as a list of one. */
  List<YamlNode> list() {
    if (entries != null) {
      throw new InputException(place + "a list such as [a, b] is expected here, and not a map.");
    }
    return items != null ? items : scalar().isEmpty() ? List.of() : List.of(this);
  }

  List<String> texts() {
    return list().stream().map(YamlNode::scalar).toList();
  }

  /** Returns the text of a script's parameter, which keeps this value's type. */
  String parameter() {
    String plain = String.join(",", texts());
    return ParameterText.write(
        items == null ? typed() : items.stream().map(YamlNode::typed).toList(), plain);
  }

  /** Returns the values of a grid of a script's parameter. */
  List<String> parameters() {
    return list().stream().map(YamlNode::parameter).toList();
  }

  private Object typed() {
    return isString ? scalar() : ParameterText.unquoted(scalar());
  }

  Map<String, YamlNode> map() {
    if (entries == null && !"".equals(text)) {
      throw new InputException(place + "lines of the form key: value are expected here.");
    }
    return entries == null ? Map.of() : entries;
  }

  /** Returns the entries, refusing any but some keys. */
  Map<String, YamlNode> map(List<String> known) {
    map()
        .forEach(
            (key, node) -> {
              if (!known.contains(key)) {
                throw InputException.unknown("key", key, known).at(node.place);
              }
            });
    return map();
  }

  /** Runs a check, and puts this place before any refusal. */
  <T> T checked(Supplier<T> check) {
    try {
      return check.get();
    } catch (InputException e) {
      throw e.at(place);
    }
  }
}
