package org.saelab.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Reads the plainest form of the command estimate without the parser, whose start takes a quarter
 * of a small fit's time. Any other form, and any mistake in this one, is left to the parser.
 */
final class PlainEstimate {
  private PlainEstimate() {}

  static Optional<EstimateCommand> of(String... args) {
    if (args.length < 3 || !args[0].equals("estimate") || isOption(args[1]) || isOption(args[2])) {
      return Optional.empty();
    }
    EstimateCommand command = new EstimateCommand();
    Set<String> given = new HashSet<>();
    try {
      command.method = args[1];
      command.file = Path.of(args[2]);
      int at = 3;
      while (at < args.length) {
        String option = args[at++];
        boolean isFirst = given.add(option);
        if (option.equals("--no-report") && isFirst) {
          command.noReport = true;
        } else if (at == args.length
            || isOption(args[at])
            || !take(command, option, args[at++], isFirst)) {
          return Optional.empty();
        }
      }
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
    return given.contains("--out") ? Optional.of(command) : Optional.empty();
  }

  private static boolean isOption(String word) {
    return word.isEmpty() || word.startsWith("-");
  }

  private static boolean take(
      EstimateCommand command, String option, String value, boolean isFirst) {
    if (option.equals("--out") && isFirst) {
      command.folder = Path.of(value);
      return true;
    }
    return switch (option) {
      case "--covariates" -> command.model.covariates.add(value);
      case "--column" -> command.model.columns.add(value);
      case "--set" -> command.settings.add(value);
      default -> false;
    };
  }
}
