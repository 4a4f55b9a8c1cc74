package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaId;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.SmallAreaMethod;

/** The schema that editors use takes every study file that we show, and rejects misspelt keys. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StudySchemaTest {
  private static final Path SCHEMA = Cli.ROOT.resolve("docs/study.schema.json");
  private static final JsonSchemaFactory VALIDATORS =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);
  private static final String GENERATED =
      "\"$comment\": \"StudySchemaTest writes the rest from the code.\",\n";
  private static final String SETTING =
      "        \"%s\": {\"$ref\": \"#/$defs/value\", \"description\": %s}";
  private static final int MOST_OWNERS = 3;

  @TempDir Path folder;

  private static Set<ValidationMessage> faults(String yaml) throws IOException {
    return VALIDATORS.getSchema(Files.readString(SCHEMA)).validate(yaml, InputFormat.YAML);
  }

  @Test
  void schemaIsOne() throws IOException {
    assertThat(
            VALIDATORS
                .getSchema(SchemaLocation.of(SchemaId.V202012))
                .validate(Files.readString(SCHEMA), InputFormat.JSON))
        .isEmpty();
  }

  @Test
  void everyKeyIsDescribed() throws IOException {
    List<JsonNode> sections = new ArrayList<>();
    collectSections(new ObjectMapper().readTree(SCHEMA.toFile()), sections);
    for (JsonNode section : sections) {
      for (Map.Entry<String, JsonNode> key : section.properties()) {
        assertThat(key.getValue().path("description").asText()).as(key.getKey()).isNotBlank();
      }
    }
  }

  private static void collectSections(JsonNode node, List<JsonNode> sections) {
    sections.add(node.path("properties"));
    node.forEach(child -> collectSections(child, sections));
  }

  /** It runs first, so that the others judge the schema as it has been rewritten. */
  @Test
  @Order(1)
  void settingsAreThoseOfTheCode() throws IOException {
    Map<String, Map<String, List<String>>> owners = new TreeMap<>();
    for (StudyDefinition study : Manual.studies()) {
      note(study.name(), study.settings(), owners);
    }
    for (SmallAreaMethod method : Methods.catalogue().methods()) {
      note(method.name(), method.settings(), owners);
    }
    List<String> lines = new ArrayList<>();
    owners.forEach((key, meanings) -> lines.add(SETTING.formatted(key, described(meanings))));
    String schema = Files.readString(SCHEMA);
    Manual.assertIsCurrent(
        SCHEMA,
        schema.substring(0, schema.indexOf(GENERATED) + GENERATED.length())
            + "      \"properties\": {\n"
            + String.join(",\n", lines)
            + "\n      }\n    }\n  }\n}\n");
  }

  /** Notes who has each key, by what it means to them. */
  private static void note(
      String owner, List<Setting<?>> settings, Map<String, Map<String, List<String>>> owners) {
    for (Setting<?> setting : settings) {
      owners
          .computeIfAbsent(setting.key(), key -> new LinkedHashMap<>())
          .computeIfAbsent(setting.description(), meaning -> new ArrayList<>())
          .add(owner);
    }
  }

  private static TextNode described(Map<String, List<String>> meanings) {
    List<String> lines = new ArrayList<>();
    meanings.forEach(
        (meaning, owners) -> {
          String named = String.join(", ", owners.stream().limit(MOST_OWNERS).toList());
          lines.add(named + (owners.size() > MOST_OWNERS ? " and others: " : ": ") + meaning);
        });
    return new TextNode(String.join("\n", lines));
  }

  @Test
  void takesEveryExample() throws IOException {
    List<Path> examples = Manual.files("examples", ".yaml");
    assertThat(examples).isNotEmpty();
    for (Path example : examples) {
      assertThat(faults(Files.readString(example))).as("%s", example).isEmpty();
    }
  }

  @Test
  void takesEveryPrintedStudy() throws IOException {
    for (StudyDefinition study : Manual.studies()) {
      assertThat(faults(Cli.ok("list {} --yaml", study.name()).out())).as(study.name()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"r", "python", "java"})
  void takesANewStudy(String language) throws IOException {
    Cli.ok("new {} --language {}", folder, language);
    assertThat(faults(Files.readString(folder.resolve("study.yaml")))).isEmpty();
  }

  @Test
  void takesTheManualsStudies() throws IOException {
    int found = 0;
    for (Path page : Manual.pages()) {
      Matcher block = Pattern.compile("(?s)```yaml\n(.*?)```").matcher(Files.readString(page));
      for (; block.find(); found++) {
        assertThat(faults(block.group(1))).as("%s", page).isEmpty();
      }
    }
    assertThat(found).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "'replicates:', 'replicats:'",
    "'auxiliary:', 'auxilliary:'",
    "'allocation:', 'alocation:'",
    "'file: shrunk', 'flie: shrunk'"
  })
  void rejectsAMisspeltKey(String right, String wrong) throws IOException {
    String study = Files.readString(Cli.ROOT.resolve("examples/schools.yaml"));
    assertThat(faults(study.replace(right, wrong)))
        .anyMatch(fault -> fault.getMessage().contains(wrong.substring(0, wrong.indexOf(':'))));
  }
}
