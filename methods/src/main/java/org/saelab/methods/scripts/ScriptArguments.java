package org.saelab.methods.scripts;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Parameters;

/** The arguments of one call of a script. Each setter returns this object. */
final class ScriptArguments {
  /** Tables are made only if the script asks for them. An absent one is NULL or None. */
  final Map<String, Supplier<Optional<Sheet>>> tables = new LinkedHashMap<>();

  /** Named lists, whose items need not have one length. */
  final Map<String, Map<String, Column>> lists = new LinkedHashMap<>();

  final Map<String, String> texts = new LinkedHashMap<>();
  final int seed;

  ScriptArguments(Parameters parameters, int seed) {
    this.seed = seed;
    Map<String, Column> values = new LinkedHashMap<>();
    for (String name : parameters.names()) {
      values.put(name, Column.ofParameter(parameters.value(name)));
    }
    lists.put("parameters", values);
  }

  static ScriptArguments of(Parameters parameters, UniformRandomProvider random) {
    return new ScriptArguments(parameters, random.nextInt(Integer.MAX_VALUE));
  }

  ScriptArguments table(String name, Supplier<Optional<Sheet>> table) {
    tables.put(name, table);
    return this;
  }

  ScriptArguments text(String name, String text) {
    texts.put(name, text);
    return this;
  }

  ScriptArguments list(String name, Map<String, Column> items) {
    lists.put(name, items);
    return this;
  }
}
