package org.saelab.estimators.algebra.batch;

/**
 * The loops of {@link BatchMaths}. They need no tables, which vectors would be slow to read. The
 * subclass VectorSeriesKernel does the same arithmetic in the same order with vector instructions,
 * so it gives the same bits at any vector width.
 */
class SeriesKernel {
  /** The most doubles in one vector. */
  static final int MOST_LANES = 8;

  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  static final double LIMIT = 700;
  static final double LOG_TWO = 0.6931471805599453;

  /** Adding this leaves a double's nearest whole number in its lowest bits. */
  static final double ROUNDER = 0x1.8p52;

  static final long ROUNDER_BITS = 0x4338000000000000L;
  static final long ONE_BITS = 0x3ff0000000000000L;
  static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  static final long EXPONENT = 0xfffL << 52;

  /** The bias of a double's exponent. */
  static final int BIAS = 1023;

  /**
   * Returns the vector subclass where this JVM can run it, and else the plain loops. With
   * --add-modules every command would start slower and print a warning, so the launcher only
   * exports the JDK's module loader, and the module is loaded here.
   */
  static SeriesKernel fastest() {
    if ("false".equals(System.getProperty("saelab.vectors"))) {
      return new SeriesKernel();
    }
    try {
      if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, VECTOR_MODULE);
      }
      // It is compiled after this class, and so is found by its name.
      return Class.forName(SeriesKernel.class.getPackageName() + ".VectorSeriesKernel")
          .asSubclass(SeriesKernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // The loader is not exported, or a later JDK has changed the module, which is an incubator.
      return new SeriesKernel();
    }
  }

  /** Writes e^x − less, as 2^k (e^r − 1) + (2^k − less), with Taylor's series for |r| < 0.35. */
  void exp(double[] x, double less, double[] into, int from, int to) {
    for (int i = from; i < to; i++) {
      double value = Math.abs(x[i]) > LIMIT ? Math.copySign(LIMIT, x[i]) : x[i];
      double rounded = value * (1 / LOG_TWO) + ROUNDER;
      double r = value - (rounded - ROUNDER) * LOG_TWO;
      double power =
          Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) << 52) + ONE_BITS);
      double s = r * r;
      double even =
          (((s * (1.0 / 3_628_800) + 1.0 / 40_320) * s + 1.0 / 720) * s + 1.0 / 24) * s + 0.5;
      double odd =
          (((s * (1.0 / 39_916_800) + 1.0 / 362_880) * s + 1.0 / 5040) * s + 1.0 / 120) * s
              + 1.0 / 6;
      into[i] = ((odd * r + even) * s + r) * power + (power - less);
    }
  }

  /** Writes log(more + x), as k log 2 + log(1 + f) = k log 2 + 2 atanh(f / (2 + f)). */
  void log(double[] x, double more, double[] into, int from, int to) {
    for (int i = from; i < to; i++) {
      long biased = Double.doubleToRawLongBits(x[i] + more) + (ONE_BITS - ROOT_HALF_BITS);
      double k = Double.longBitsToDouble((biased >>> 52) + ROUNDER_BITS) - (ROUNDER + BIAS);
      double scale = Double.longBitsToDouble(2 * ONE_BITS - (biased & EXPONENT));
      double f = x[i] * scale + (scale * more - 1);
      double r = f / (f + 2);
      double s = r * r;
      double q = s * s;
      double even = ((q * (2.0 / 15) + 2.0 / 11) * q + 2.0 / 7) * q + 2.0 / 3;
      double odd = ((q * (2.0 / 17) + 2.0 / 13) * q + 2.0 / 9) * q + 2.0 / 5;
      into[i] = ((odd * s + even) * s + 2) * r + k * LOG_TWO;
    }
  }
}
