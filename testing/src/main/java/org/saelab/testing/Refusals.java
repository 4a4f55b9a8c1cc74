package org.saelab.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.saelab.population.InputException;
import org.saelab.results.folder.FolderException;

/** A refusal is one of the two exceptions whose message is all that a user needs to see. */
public final class Refusals {
  private Refusals() {}

  /** Asserts that a call is refused, with each of the words in the message and no stack trace. */
  public static void assertRefused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call)
        .isInstanceOfAny(InputException.class, FolderException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining("\tat ");
  }
}
