package org.saelab.core;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Chooses between a plain inner loop and its twin in vector instructions. The twin of a class Foo
 * is its subclass VectorFoo. Both add, multiply and divide the same numbers in the same order, so
 * they give the same bits at any vector width.
 */
public final class Lanes {
  /** The most doubles in one vector, and the number of partial sums of a reduction. */
  public static final int MOST = 8;

  private static final String MODULE = "jdk.incubator.vector";
  private static final boolean ON =
      !"false".equals(System.getProperty("saelab.vectors")) && hasModule();

  private Lanes() {}

  /** Tells whether the vector twins are in use. */
  public static boolean areOn() {
    return ON;
  }

  /** Returns the twin of a plain kernel where this JVM can run it, and else the kernel itself. */
  public static <T> T tuned(MethodHandles.Lookup lookup, Class<T> type, T plain) {
    if (!ON) {
      return plain;
    }
    String twin = type.getPackageName() + ".Vector" + type.getSimpleName();
    try {
      return type.cast(
          lookup
              .findConstructor(lookup.findClass(twin), MethodType.methodType(void.class))
              .invoke());
    } catch (LinkageError e) {
      // The module is an incubator, and a later JDK may have changed it.
      return plain;
    } catch (Throwable e) {
      throw new IllegalStateException(twin + " is missing from the build", e);
    }
  }

  /**
   * With --add-modules every command would start slower and print a warning. So the launcher only
   * exports the JDK's module loader, and the module is loaded when a kernel is first wanted.
   */
  private static boolean hasModule() {
    if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
