package org.saelab.cli;

/** A fit's chains reached their cap without converging. Its files are written. */
final class NotConvergedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotConvergedException() {
    super(
        "the chains reached their cap on draws without converging, so the results are not to be"
            + " trusted. Try a simpler model, or fix the length of the chains with --draws.");
  }
}
