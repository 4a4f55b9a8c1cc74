package org.saelab.studies.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.settings.Settings;

class PrintedStudyFilesTest {
  @TempDir Path scratch;

  static List<Arguments> printedFiles() {
    List<Arguments> files = new ArrayList<>(List.of(Arguments.of(Release.SECOND, "molina-rao")));
    for (Release release : Release.values()) {
      for (String name :
          List.of("jolts", "jolts-monthly", "aspep", "aspep-bayes", "deviation", "ces", "ncs")) {
        files.add(Arguments.of(release, name));
      }
    }
    return files;
  }

  @ParameterizedTest
  @MethodSource("printedFiles")
  void printedFileIsReadWholeAndStillHoldsTheDefaults(Release release, String name)
      throws IOException {
    Path file = release.unpack("yaml", scratch.resolve("yaml")).resolve(name + ".yaml");
    JsonNode printed = new YAMLMapper().readTree(file.toFile());
    List<String> keys = new ArrayList<>();
    for (String section : List.of("population", "design", "settings")) {
      printed.path(section).properties().forEach(setting -> keys.add(setting.getKey()));
    }
    keys.remove("generator");
    Map<String, List<String>> grid = new TreeMap<>();
    for (Map.Entry<String, JsonNode> axis : printed.path("grid").properties()) {
      grid.put(axis.getKey(), axis.getValue().valueStream().map(JsonNode::asText).toList());
    }

    RunRequest request = RunRequest.of(file.toString());

    StudyDefinition study = Studies.definition(name);
    assertThat(request.build().study()).isEqualTo(name);
    assertThat(request.build().seed()).isEqualTo(printed.get("seed").asLong());
    assertThat(request.build().replicates())
        .isEqualTo(printed.get("replicates").asInt())
        .isEqualTo(study.defaultReplicates());
    assertThat(request.build().grid()).isEqualTo(grid).isEqualTo(study.grid());
    assertThat(request.build().settings()).containsOnlyKeys(keys);
    assertThat(
            Settings.of(study.settings())
                .with(request.build().settings())
                .changed(study.settings()))
        .as("settings whose default has changed")
        .isEmpty();
  }
}
