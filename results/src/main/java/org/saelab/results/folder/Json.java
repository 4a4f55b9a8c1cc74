package org.saelab.results.folder;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.saelab.core.text.Numbers;

/** Writes and reads a folder's run.json. Numbers are written as the CSV files have them. */
public final class Json {
  /** Indents by two spaces, and ends lines the same way on every system. */
  public static final PrettyPrinter LAYOUT =
      new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));

  private static final JsonSerializer<Double> TWELVE_DIGITS =
      new JsonSerializer<>() {
        @Override
        public void serialize(Double number, JsonGenerator json, SerializerProvider provider)
            throws IOException {
          json.writeNumber(Double.isFinite(number) ? Numbers.full(number) : "null");
        }
      };

  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .addModule(
              new SimpleModule()
                  .addSerializer(Double.class, TWELVE_DIGITS)
                  .addSerializer(Path.class, ToStringSerializer.instance))
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .disable(
              DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
              DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .build();

  private Json() {}

  public static void write(Path file, Map<String, ?> object) {
    AtomicFiles.text(
        file, out -> out.write(MAPPER.writer(LAYOUT).writeValueAsString(object) + "\n"));
  }

  /** Returns a file's content, or a node without fields if it is absent or damaged. */
  public static JsonNode readOrEmpty(Path file) {

    try {
      return MAPPER.readTree(file.toFile());
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }
}
