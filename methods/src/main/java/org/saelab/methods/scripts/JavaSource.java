package org.saelab.methods.scripts;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import org.saelab.population.InputException;
import org.saelab.studies.spi.TableEstimator;

/** Compiles a user's source file. */
final class JavaSource {
  private JavaSource() {}

  /** Compiles into a folder, and returns the classes' paths within it. */
  static List<String> compile(Path file, Path folder) throws IOException {
    JavaCompiler compiler = javax.tools.ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          file + " cannot be compiled, as this Java has no compiler. Use a JDK, or give a jar.");
    }
    StringWriter messages = new StringWriter();
    List<String> options =
        List.of("-proc:none", "-d", folder.toString(), "-classpath", classPath());
    if (!compiler.getTask(messages, null, null, options, null, List.of(unit(file))).call()) {
      throw new InputException(file + " does not compile:\n" + messages.toString().strip());
    }
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(path -> folder.relativize(path).toString().replace(File.separatorChar, '/'))
          .toList();
    }
  }

  /** The source is given as text, so that its class need not be named after its file. */
  private static JavaFileObject unit(Path file) throws IOException {
    String source =
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
    return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean lenient) {
        return source;
      }

      @Override
      public boolean isNameCompatible(String name, JavaFileObject.Kind kind) {
        return !name.equals("module-info");
      }
    };
  }

  /** Returns the jar or folder that holds a class. */
  static Path placeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** On a cluster, saelab and the user's jars are in Spark's loader, and not on the class path. */
  private static String classPath() {
    List<String> entries = new ArrayList<>(List.of(System.getProperty("java.class.path", ".")));
    entries.add(placeOf(TableEstimator.class).toString());
    try {
      if (TableEstimator.class.getClassLoader() instanceof URLClassLoader loader) {
        for (URL jar : loader.getURLs()) {
          if (jar.getProtocol().equals("file")) {
            entries.add(Path.of(jar.toURI()).toString());
          }
        }
      }
      return String.join(File.pathSeparator, entries);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
