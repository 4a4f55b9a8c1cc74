package org.saelab.tables.cells;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;

/** Passes warnings on to a listener, and remembers which of them need no action. */
public final class Warnings implements Consumer<String> {
  private final Consumer<String> listener;
  private final Set<String> notices = new CopyOnWriteArraySet<>();

  public Warnings(Consumer<String> listener) {
    this.listener = listener;
  }

  /** Gives a warning that needs no action. Any other kind of listener takes it as a plain one. */
  public static void inform(Consumer<String> listener, String message) {
    if (listener instanceof Warnings warnings) {
      warnings.notices.add(message);
    }
    listener.accept(message);
  }

  @Override
  public void accept(String message) {
    listener.accept(message);
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }
}
