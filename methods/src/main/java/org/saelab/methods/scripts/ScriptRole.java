package org.saelab.methods.scripts;

import java.util.List;

/** What a script is for: the function that it defines, and the arguments that it may take. */
enum ScriptRole {
  ESTIMATOR(
      "estimate",
      List.of("areas", "sample"),
      List.of("population", "parameters", "target", "seed")),
  GENERATOR("generate", List.of("parameters"), List.of("seed")),
  DESIGN("draw", List.of("frame", "parameters"), List.of("seed")),
  TARGET("target", List.of("y", "weight"), List.of("parameters"));

  final String function;
  final String inOrder;
  final String byName;

  /** Takes the function's name, its positional arguments and its named ones. */
  ScriptRole(String function, List<String> inOrder, List<String> byName) {
    this.function = function;
    this.inOrder = String.join(",", inOrder);
    this.byName = String.join(",", byName);
  }
}
