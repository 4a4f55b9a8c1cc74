package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs the Java that users are shown, with the imports that the manual lists. */
class ManualJavaTest {
  private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final Pattern NAMES = Pattern.compile("(?m)^\\| `([a-z]+\\.[a-z.]+)` \\| (.*)$");
  private static final Pattern NAME = Pattern.compile("`(\\w+)`");
  private static final Pattern CLASS = Pattern.compile("public final class (\\w+)");

  @TempDir Path scratch;

  static List<String> statements() throws IOException {
    return blocks().stream().filter(block -> !CLASS.matcher(block).find()).toList();
  }

  static List<String> classes() throws IOException {
    return blocks().stream().filter(block -> CLASS.matcher(block).find()).toList();
  }

  static List<Path> examples() throws IOException {
    return Manual.files("examples", ".java");
  }

  @ParameterizedTest(name = "block {index}")
  @MethodSource("statements")
  void statementsRunAndWriteTheirFolder(String block) throws Exception {
    String placed =
        block
            .replace("\"runs/", "\"" + literal(scratch) + "/runs/")
            .replace("\"examples/", "\"" + literal(Cli.ROOT) + "/examples/");
    compile("Shown", "public class Shown { public static void run() {\n" + placed + "}}");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {scratch.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Shown").getMethod("run").invoke(null);
    }
    assertThat(scratch.resolve("runs")).isDirectoryRecursivelyContaining("glob:**/run.json");
  }

  @ParameterizedTest(name = "block {index}")
  @MethodSource("classes")
  void shownClassIsThatOfTheExamples(String block) throws IOException {
    String name = CLASS.matcher(block).results().findFirst().orElseThrow().group(1);
    compile(name, block);
    assertThat(Cli.ROOT.resolve("examples/" + name + ".java")).content().endsWith(block);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void exampleRunsInTheStudyOfSchools(Path example) {
    Path study =
        Cli.write(
            scratch.resolve("study.yaml"),
            """
            population: {file: '%s', domain: county, y: api00, auxiliary: [api99]}
            design: {name: srs, n: 300}
            estimators: [direct, {name: shown, file: '%s'}]
            """
                .formatted(Cli.ROOT.resolve("examples/schools.csv"), example));
    Cli.ok("run {} --replicates 2 --no-report --out {}", study, scratch.resolve("run"));
    assertThat(Cli.column(scratch.resolve("run/summary.csv"), "estimator")).contains("shown");
    assertThat(Cli.rows(scratch.resolve("run/failures.csv"))).isEmpty();
  }

  private static List<String> blocks() throws IOException {
    List<String> blocks = new ArrayList<>();
    for (Path page : Manual.pages()) {
      BLOCK.matcher(Files.readString(page)).results().forEach(block -> blocks.add(block.group(1)));
    }
    return blocks;
  }

  private static String imports() throws IOException {
    StringBuilder imports = new StringBuilder("import java.nio.file.*;\nimport java.util.*;\n");
    Matcher row = NAMES.matcher(Files.readString(Cli.ROOT.resolve("docs/java.md")));
    while (row.find()) {
      Matcher name = NAME.matcher(row.group(2));
      while (name.find()) {
        imports.append("import %s.%s;\n".formatted(row.group(1), name.group(1)));
      }
    }
    return imports.toString();
  }

  private void compile(String name, String code) throws IOException {
    Path source = Files.writeString(scratch.resolve(name + ".java"), imports() + code);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String[] arguments = {
      "-proc:none", "-classpath", System.getProperty("java.class.path"), source.toString()
    };
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    assertThat(status).as("javac said: %s", messages).isZero();
  }

  private static String literal(Path path) {
    return path.toString().replace('\\', '/');
  }
}
