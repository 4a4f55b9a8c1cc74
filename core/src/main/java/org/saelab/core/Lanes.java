package org.saelab.core;

/** The width of unrolled loops. */
public final class Lanes {
  /** The number of partial sums of a reduction. */
  public static final int MOST = 8;

  private Lanes() {}
}
