package org.saelab.studies;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.saelab.population.InputException;

/** Reads a study file's estimators, targets and groups, each of which has two forms. */
record StudyFileLists(RunRequest request, UnaryOperator<String> beside) {
  void estimators(List<YamlNode> items) {
    List<String> named = new ArrayList<>();
    for (YamlNode node : items) {
      if (node.entries() == null) {
        named.add(node.scalar());
        request.origin("estimator " + node.scalar(), node.place());
      } else {
        node.checked(() -> estimator(node, named));
      }
    }
    request.estimators(named);
  }

  private RunRequest estimator(YamlNode node, List<String> named) {
    Map<String, YamlNode> entry = node.map(List.of("name", "file", "method", "settings"));
    YamlNode file = entry.get("file");
    YamlNode method = entry.get("method");
    YamlNode nameNode = entry.getOrDefault("name", method);
    if (nameNode == null || (file != null && method != null) || entry.size() < 2) {
      throw new InputException(
          "an added estimator needs a name and a file, or a name and a method.");
    }
    String name = nameNode.scalar();
    request.origin("estimator " + name, node.place());
    if (file != null) {
      request.addEstimator(name, Path.of(beside.apply(file.scalar())));
    } else {
      if (named.contains(name)) {
        throw new InputException(
            "the estimator '" + name + "' is repeated; give this one another name.");
      }
      named.add(name);
      if (method != null && !method.scalar().equals(name)) {
        request.addEstimator(name, method.scalar());
      }
    }
    for (Map.Entry<String, YamlNode> setting :
        entry.getOrDefault("settings", YamlNode.NOTHING).map().entrySet()) {
      YamlNode value = setting.getValue();

      request
          .estimatorSetting(
              name,
              setting.getKey(),
              request.isScript(name) ? value.parameter() : String.join(",", value.texts()))
          .origin("setting " + name + "." + setting.getKey(), setting.getValue().place());
    }
    return request;
  }

  /** The key "by" names a column. With a list or a star, it is a group's name like any other. */
  void group(String name, YamlNode node) {
    if (name.equals("by") && node.items() == null && !node.scalar().endsWith("*")) {
      if (node.scalar().isBlank()) {
        throw new InputException(node.place() + "'by' needs a column of the population.");
      }
      request.groupBy(node.scalar());
    } else {
      request.group(name, node.texts()).origin("group " + name, node.place());
    }
  }

  void targets(List<YamlNode> items) {
    for (YamlNode node : items) {
      node.checked(
          () -> node.entries() == null ? request.addTarget(node.scalar()) : scriptedTarget(node));
    }
  }

  private RunRequest scriptedTarget(YamlNode node) {
    Map<String, YamlNode> entry = node.map(List.of("name", "file"));
    YamlNode name = entry.get("name");
    YamlNode file = entry.get("file");
    if (name == null || file == null) {
      throw new InputException("a target of your own needs a name and a file.");
    }
    return request.addTarget(name.scalar(), Path.of(beside.apply(file.scalar())));
  }
}
