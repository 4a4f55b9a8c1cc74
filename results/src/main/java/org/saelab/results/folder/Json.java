package org.saelab.results.folder;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import org.saelab.core.text.Numbers;

/**
 * Writes maps, lists, numbers and text as JSON. It streams, since data binding is slow to start.
 */
public final class Json {
  private Json() {}

  public static void write(Path file, Map<String, ?> object) {
    AtomicFiles.text(
        file,
        out -> {
          JsonGenerator json = new JsonFactory().createGenerator(out);
          json.setPrettyPrinter(
              new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
          write(json, object);
          json.flush();
          out.write('\n');
        });
  }

  /** Returns a file's content, or a node without fields if it is absent or damaged. */
  public static JsonNode readOrEmpty(Path file) {
    if (!Files.isRegularFile(file)) {
      return MissingNode.getInstance();
    }
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof JsonNode node) {
      new ObjectMapper().writeTree(json, node);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Double number) {
      if (Double.isFinite(number)) {
        json.writeNumber(Numbers.full(number));
      } else {
        json.writeNull();
      }
    } else if (value instanceof Number number) {
      json.writeNumber(number.longValue());
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else {
      json.writeString(value.toString());
    }
  }
}
