package org.saelab.studies.added;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.Estimates;
import org.saelab.population.InputException;
import org.saelab.results.folder.Folders;
import org.saelab.results.table.Sheet;
import org.saelab.studies.api.AreaEstimator;

/**
 * The one class in a source file or jar that implements {@link AreaEstimator}. Each call gets a new
 * instance, on a thread that is interrupted and abandoned if it passes the time limit.
 */
final class JavaEstimator implements AreaEstimator, AutoCloseable {
  private final Path classes;
  private final URLClassLoader loader;
  private final Constructor<? extends AreaEstimator> constructor;
  private final double limit;
  private final BooleanSupplier stopping;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "saelab-estimator");
            thread.setDaemon(true);
            return thread;
          });

  JavaEstimator(Path file, double limit, BooleanSupplier stopping) throws IOException {
    this.limit = limit;
    this.stopping = stopping;
    boolean packed = file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    classes = Folders.temporary();
    loader =
        new URLClassLoader(
            new URL[] {(packed ? file : classes).toUri().toURL()},
            AreaEstimator.class.getClassLoader());
    try {
      constructor = find(file, packed ? entries(file) : compile(file));
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private static List<String> entries(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile())) {
      return jar.stream().map(entry -> entry.getName()).toList();
    }
  }

  /** The source is given as text, so that its class need not be named after its file. */
  private List<String> compile(Path file) throws IOException {
    javax.tools.JavaCompiler compiler = javax.tools.ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          file + " cannot be compiled, as this Java has no compiler. Use a JDK, or give a jar.");
    }
    String source =
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
    javax.tools.JavaFileObject unit =
        new javax.tools.SimpleJavaFileObject(file.toUri(), javax.tools.JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean lenient) {
            return source;
          }

          @Override
          public boolean isNameCompatible(String name, Kind kind) {
            return !name.equals("module-info");
          }
        };
    StringWriter messages = new StringWriter();
    if (!compiler
        .getTask(
            messages,
            null,
            null,
            List.of("-proc:none", "-d", classes.toString(), "-classpath", classPath()),
            null,
            List.of(unit))
        .call()) {
      throw new InputException(file + " does not compile:\n" + messages.toString().strip());
    }
    try (Stream<Path> files = Files.walk(classes)) {
      return files
          .map(path -> classes.relativize(path).toString().replace(File.separatorChar, '/'))
          .toList();
    }
  }

  /** On a cluster, saelab's own classes are not on the JVM's class path. */
  private static String classPath() {
    try {
      return System.getProperty("java.class.path", ".")
          + File.pathSeparator
          + Path.of(
              AreaEstimator.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (java.net.URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private Constructor<? extends AreaEstimator> find(Path file, List<String> entries) {
    List<Constructor<? extends AreaEstimator>> found =
        entries.stream()
            .filter(
                entry ->
                    entry.endsWith(".class")
                        && !entry.contains("-")
                        && !entry.startsWith("org/saelab/"))
            .flatMap(
                entry ->
                    candidate(
                        entry.substring(0, entry.length() - ".class".length()).replace('/', '.'))
                        .stream())
            .toList();
    if (found.size() != 1) {
      throw new InputException(
          "%s has %s classes that implement %s with a constructor of no arguments; exactly one is needed."
              .formatted(file, found.size(), AreaEstimator.class.getName()));
    }
    found.get(0).setAccessible(true);
    return found.get(0);
  }

  private Optional<Constructor<? extends AreaEstimator>> candidate(String name) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      return AreaEstimator.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())
          ? Optional.of(type.asSubclass(AreaEstimator.class).getDeclaredConstructor())
          : Optional.empty();
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }

  @Override
  public Estimates estimate(
      Sheet areas, Supplier<Optional<Sheet>> sample, UniformRandomProvider random) {
    Future<Estimates> call =
        threads.submit(
            () ->
                Objects.requireNonNull(
                    constructor.newInstance().estimate(areas, sample, random),
                    "the answer is null"));
    try {
      Estimates answer = Waiting.poll(wait -> within(call, wait), limit, stopping);
      if (answer == null) {
        throw new IllegalStateException(Waiting.overdue(limit));
      }
      return answer;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError error) {
        throw error;
      }
      throw new IllegalStateException(String.valueOf(e.getCause()), e);
    } catch (InterruptedException e) {
      throw Waiting.interrupted();
    } finally {
      call.cancel(true);
    }
  }

  private static @Nullable Estimates within(Future<Estimates> call, long milliseconds)
      throws InterruptedException, ExecutionException {
    try {
      return call.get(milliseconds, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return null;
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
    try {
      loader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Folders.delete(classes);
    }
  }
}
