package org.saelab.methods.scripts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.saelab.core.Folders;
import org.saelab.methods.Copies;
import org.saelab.methods.ForwardingMethod;
import org.saelab.population.InputException;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Indicator;
import org.saelab.studies.spi.Parameters;
import org.saelab.studies.spi.PopulationSource;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SampleDesign;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.TableEstimator;

/**
 * The classes of a user's source file or jar, of which one is the estimator, generator, design or
 * target. Each call gets a new instance.
 */
final class JavaCode implements AutoCloseable {
  private static final String CLASS = ".class";

  private final Path file;
  private final TimedCalls calls;
  private final Path compiled = Folders.temporary();
  private final URLClassLoader loader;
  private final List<Class<?>> classes = new ArrayList<>();

  JavaCode(Path file, TimedCalls calls) throws IOException {
    this.file = file;
    this.calls = calls;
    boolean packed = file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    loader =
        new URLClassLoader(
            new URL[] {(packed ? file : compiled).toUri().toURL()},
            TableEstimator.class.getClassLoader());
    try {
      for (String entry : packed ? entries(file) : JavaSource.compile(file, compiled)) {
        load(entry).ifPresent(classes::add);
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  boolean isWholeMethod() {
    return constructors(TableEstimator.class).isEmpty()
        && !constructors(SmallAreaMethod.class).isEmpty();
  }

  TableEstimator estimator() {
    Constructor<? extends TableEstimator> constructor = only(TableEstimator.class);
    return (areas, sample, random) ->
        calls.call(() -> constructor.newInstance().estimate(areas, sample, random));
  }

  PopulationSource generator() {
    Constructor<? extends PopulationSource> constructor = only(PopulationSource.class);
    return (parameters, random) ->
        calls.call(() -> constructor.newInstance().generate(parameters, random));
  }

  SampleDesign design() {
    Constructor<? extends SampleDesign> constructor = only(SampleDesign.class);
    return (frame, parameters, random) ->
        calls.call(() -> constructor.newInstance().draw(frame, parameters, random));
  }

  Indicator target() {
    return new TimedIndicator(only(Indicator.class), calls, Parameters.NONE);
  }

  private record TimedIndicator(
      Constructor<? extends Indicator> constructor, TimedCalls calls, Parameters parameters)
      implements Indicator {
    @Override
    public double of(double[] y, double[] weights) {
      return ofEach(List.of(y), List.of(weights))[0];
    }

    @Override
    public Indicator with(Parameters others) {
      return new TimedIndicator(constructor, calls, others);
    }

    @Override
    public double[] ofEach(List<double[]> values, List<double[]> weights) {
      return calls.call(() -> constructor.newInstance().with(parameters).ofEach(values, weights));
    }
  }

  /** Returns the method under the name that the user gives it. */
  SmallAreaMethod method(String name) {
    Constructor<? extends SmallAreaMethod> constructor = only(SmallAreaMethod.class);
    SmallAreaMethod first;
    try {
      first = constructor.newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new InputException(
          file + " cannot be loaded: " + Objects.requireNonNullElse(e.getCause(), e) + ".");
    }
    return new ForwardingMethod(first) {
      @Override
      public String name() {
        return name;
      }

      @Override
      public Fit fit(Problem problem, FitContext context) {
        return calls.call(() -> constructor.newInstance().fit(Copies.of(problem), context));
      }
    };
  }

  private static List<String> entries(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile())) {
      return jar.stream().map(JarEntry::getName).toList();
    }
  }

  /** Loads a class, unless it is saelab's own or needs a library that is missing. */
  private Optional<Class<?>> load(String entry) {
    if (!entry.endsWith(CLASS) || entry.contains("-") || entry.startsWith("org/saelab/")) {
      return Optional.empty();
    }
    String name = entry.substring(0, entry.length() - CLASS.length()).replace('/', '.');
    try {
      return Optional.of(Class.forName(name, false, loader));
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }

  private <T> Constructor<? extends T> only(Class<T> contract) {
    List<Constructor<? extends T>> found = constructors(contract);
    if (found.size() != 1) {
      String wanted =
          contract == TableEstimator.class
              ? "org.saelab.studies.api.AreaEstimator or " + SmallAreaMethod.class.getName()
              : contract.getName();
      throw new InputException(
          "%s has %s classes that implement %s with a constructor of no arguments; exactly one is needed."
              .formatted(file, found.size(), wanted));
    }
    found.get(0).setAccessible(true);
    return found.get(0);
  }

  private <T> List<Constructor<? extends T>> constructors(Class<T> contract) {
    List<Constructor<? extends T>> found = new ArrayList<>();
    for (Class<?> type : classes) {
      if (contract.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
        plainConstructor(type.asSubclass(contract)).ifPresent(found::add);
      }
    }
    return found;
  }

  private static <T> Optional<Constructor<T>> plainConstructor(Class<T> type) {
    try {
      return Optional.of(type.getDeclaredConstructor());
    } catch (NoSuchMethodException | LinkageError e) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    calls.close();
    try {
      loader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Folders.delete(compiled);
    }
  }
}
